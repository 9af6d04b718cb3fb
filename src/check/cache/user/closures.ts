// A library's closure is the library with all that it imports or exports, at any distance. What can be told about a
// library without asking who imports it rests on nothing else, so a fingerprint of the closure can be its key.
import type { Library, Link } from '../../../program/library.ts';
import { unrecorded } from '../../../program/reads.ts';
import type { Package } from '../../../project/model.ts';
import { NO_DIGEST } from '../../../project/stamps.ts';
import { Fingerprint } from '../fingerprint.ts';

/** A closure with a file that has no digest. Nothing is stored under it. */
export const UNKNOWN_CLOSURE: number = -1;

/** A library on the stack of Tarjan's search for cycles. */
interface Visit {
  library: Library;
  links: readonly Link[];
  nextLink: number;
  index: number;
  lowestIndex: number;
}

/** `dart:` libraries are left out, as they are loaded only on demand. */
export class Closures {
  private readonly known: Map<Library, number> = new Map();
  private readonly ofPackages: Map<Package | undefined, number> = new Map();

  /** `setting` stands for all else that results rest on, and is a part of every fingerprint. */
  constructor(private readonly setting: number) {}

  of(library: Library): number {
    return this.known.get(library) ?? unrecorded(() => this.search(library));
  }

  /** Without recursion, as a chain of imports can be thousands long. */
  private search(start: Library): number {
    const open: Visit[] = [];
    const trail: Visit[] = [];
    const visits = new Map<Library, Visit>();
    const enter = (library: Library): void => {
      const visit = { library, links: library.links, nextLink: 0, index: open.length, lowestIndex: open.length };
      visits.set(library, visit);
      open.push(visit);
      trail.push(visit);
    };
    enter(start);
    while (trail.length > 0) {
      const visit = trail[trail.length - 1];
      if (visit.nextLink < visit.links.length) {
        const { target, sdkName } = visit.links[visit.nextLink++];
        if (!target || sdkName !== undefined || this.known.has(target)) continue;
        const met = visits.get(target);
        if (met) visit.lowestIndex = Math.min(visit.lowestIndex, met.index);
        else enter(target);
        continue;
      }
      trail.pop();
      if (visit.lowestIndex === visit.index) this.finish(open.splice(visit.index));
      else trail[trail.length - 1].lowestIndex = Math.min(trail[trail.length - 1].lowestIndex, visit.lowestIndex);
    }
    return this.of(start);
  }

  /** The libraries of a cycle have one closure, whichever of them a program reaches first. */
  private finish(cycle: readonly Visit[]): void {
    const parts = cycle.map((visit) => this.fingerprintOf(visit));
    let closure = parts[0];
    if (parts.length > 1) {
      const whole = new Fingerprint();
      for (const part of Float64Array.from(parts).sort()) whole.addFingerprint(part);
      closure = parts.includes(UNKNOWN_CLOSURE) ? UNKNOWN_CLOSURE : whole.value;
    }
    for (const { library } of cycle) this.known.set(library, closure);
  }

  private fingerprintOf({ library, links }: Visit): number {
    const fingerprint = new Fingerprint().addFingerprint(
      this.ofPackages.getOrInsertComputed(library.package, this.fingerprintOfPackage),
    );
    for (const { summary, version } of library.files) {
      if (summary.digest === NO_DIGEST) return UNKNOWN_CLOSURE;
      fingerprint.add(summary.digest).add(summary.size).add(version);
    }
    for (const { target, sdkName } of links) {
      if (sdkName !== undefined) continue;
      const closure = (target && this.known.get(target)) ?? 0;
      if (closure === UNKNOWN_CLOSURE) return closure;
      // A digest covers the file's path, and so tells where the link leads.
      fingerprint.add(target?.files[0].summary.digest ?? 0).addFingerprint(closure);
    }
    return fingerprint.value;
  }

  private readonly fingerprintOfPackage = (owner: Package | undefined): number =>
    new Fingerprint()
      .addFingerprint(this.setting)
      .addText(owner ? `${owner.name} ${owner.origin} ${owner.isOwn} ${owner.lib.slice(owner.root.length)}` : '').value;
}
