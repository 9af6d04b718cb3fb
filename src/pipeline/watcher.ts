import fs from 'node:fs';
import path from 'node:path';
import { type Stamp, StampKind } from '../project/stamps.ts';

/** Editors save in several steps, a few milliseconds apart. Waiting this long after an event makes them one change. */
const SETTLE_MS = 4;
/** Some file systems send no events, and the system limits the number of watchers, so we also poll at this interval. */
const POLL_MS = 2000;
/** Downloaded packages and SDKs have thousands of folders, and nobody edits them. Polling covers them. */
const SELDOM_EDITED = /[\\/](?:hosted[\\/][^\\/]+[\\/][^\\/]+-\d|bin[\\/]cache[\\/]|packages[\\/]flutter[\\/]lib)/;

export function isSeldomEdited(file: string): boolean {
  return SELDOM_EDITED.test(file);
}

/** Calls `onChange` soon after a followed path may have changed. It also calls when none did, so the caller must check. */
export class Watcher {
  private readonly watchers: Map<string, fs.FSWatcher> = new Map();
  private readonly poll: NodeJS.Timeout;
  private settling: NodeJS.Timeout | undefined;

  constructor(private readonly onChange: () => void) {
    this.poll = setInterval(onChange, POLL_MS);
  }

  /** Watches these paths from now on, and no others. It watches their folders, since a save often replaces the file. */
  follow(observed: Iterable<[string, Pick<Stamp, 'kind'>]>): void {
    const folders = new Set<string>();
    for (const [file, { kind }] of observed)
      folders.add(kind === StampKind.Listing ? file : file.slice(0, file.lastIndexOf(path.sep)));
    for (const [folder, watcher] of this.watchers) {
      if (folders.has(folder)) continue;
      watcher.close();
      this.watchers.delete(folder);
    }
    for (const folder of folders) if (!this.watchers.has(folder) && !isSeldomEdited(folder)) this.watch(folder);
  }

  close(): void {
    clearInterval(this.poll);
    clearTimeout(this.settling);
    this.follow([]);
  }

  private watch(folder: string): void {
    if (!fs.existsSync(folder)) return;
    try {
      const watcher = fs.watch(folder, () => {
        clearTimeout(this.settling);
        this.settling = setTimeout(this.onChange, SETTLE_MS);
      });
      this.watchers.set(
        folder,
        watcher.on('error', () => this.watchers.delete(folder)),
      );
    } catch {
      // Out of watchers: polling covers this folder.
    }
  }
}
