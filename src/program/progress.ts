// A check is synchronous, so only the work itself can say how far it is.

export type ProgressListener = (activity: string, done: number, total?: number) => void;

let listener: ProgressListener | undefined;

export function listenToProgress(next: ProgressListener | undefined): void {
  listener = next;
}

export function noteProgress(activity: string, done: number, total?: number): void {
  listener?.(activity, done, total);
}
