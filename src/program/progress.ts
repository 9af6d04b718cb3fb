// Lets long loops report their progress to whoever shows it. A check is synchronous, so no timer could do that.

export type ProgressListener = (activity: string, done: number, total?: number) => void;

let listener: ProgressListener | undefined;

export function listenToProgress(next: ProgressListener | undefined): void {
  listener = next;
}

export function noteProgress(activity: string, done: number, total?: number): void {
  listener?.(activity, done, total);
}
