import { Exposure, type ExposureFacts } from '../../program/exposure.ts';
import { type Dependency, recordingReads } from '../../program/lazy.ts';
import type { Library } from '../../program/library.ts';
import type { FileContent } from '../../program/sources.ts';
import type { Memory } from '../analyze.ts';
import type { LibraryResult } from '../library-result.ts';
import type { Session } from '../session.ts';
import { Changes, exposureDifference } from './changes.ts';
import { manifestOf } from './manifest.ts';
import { Requirements } from './requirements.ts';
import type { Details, LibraryRecord, Snapshot, Verdict } from './snapshot.ts';

function projectKeyOf({ project, program }: Session): string {
  const packages = [...project.packages.values()].map(({ name, root, lib, languageVersion, origin }) => [
    name,
    root,
    lib,
    languageVersion,
    origin,
  ]);
  return JSON.stringify([packages, program.environment, project.sdk.libraryPath('core')]);
}

function hasFault({ summary, unit }: FileContent): boolean {
  return summary.faults.length > 0 || (unit !== undefined && unit.faults.length > 0);
}

/** One check's use of the last one's results, and what it leaves for the next. */
export class Reuse implements Memory {
  /** The libraries whose code was checked, and not taken from the last check. */
  readonly rechecked: Set<Library> = new Set();
  private readonly projectKey: string;
  private readonly requirements: Requirements;
  private readonly earlier: { details: Details; exposure: ExposureFacts; changes: Changes } | undefined;
  private readonly kept: Map<string, LibraryRecord> = new Map();
  private readonly fresh: Map<Library, Omit<LibraryRecord, 'requirements'> & { reads: Set<Dependency> }> = new Map();
  private facts: ExposureFacts | undefined;
  private exposureDiffers: (library: Library) => boolean = () => true;

  constructor(
    private readonly session: Session,
    private readonly previous: Snapshot | undefined,
    private readonly changed: ReadonlySet<string>,
  ) {
    this.projectKey = projectKeyOf(session);
    this.requirements = new Requirements(session.world.names);
    const details = previous?.details();
    if (
      details?.exposure &&
      details.projectKey === this.projectKey &&
      !details.sdkPaths.some((path) => changed.has(path))
    ) {
      this.earlier = { details, exposure: details.exposure, changes: new Changes(session.program, details.contents) };
      for (const library of this.earlier.changes.edited) this.rechecked.add(library);
    }
  }

  exposure(find: () => Exposure): Exposure {
    const { earlier } = this;
    const exposure = earlier?.changes.keepExposure(earlier.exposure)
      ? new Exposure(this.session.world.names, earlier.exposure)
      : find();
    this.facts = exposure.facts;
    if (earlier) this.exposureDiffers = exposureDifference(earlier.exposure, exposure.facts);
    return exposure;
  }

  result(library: Library, isSelected: boolean, check: () => LibraryResult): LibraryResult {
    const record = this.earlier?.details.records.get(library.path);
    if (record && record.isSelected === isSelected && this.stillHolds(library, record)) {
      this.kept.set(library.path, record);
      return record.result;
    }
    const reads = new Set<Dependency>();
    const result = recordingReads(reads, check);
    this.rechecked.add(library);
    this.fresh.set(library, { result, isSelected, reads });
    return result;
  }

  snapshot(verdict: Verdict): Snapshot {
    const { files, program, sources } = this.session;
    const isClean = !verdict.report.problems.some(({ kind }) => kind === 'syntax' || kind === 'limit');
    const records = new Map(isClean ? this.kept : []);
    for (const [{ path }, { result, isSelected, reads }] of isClean ? this.fresh : []) {
      records.set(path, { result, isSelected, requirements: this.requirements.behind(reads) });
    }
    // The file that was just edited is the likeliest to be edited next.
    const edited = this.earlier?.changes.edited;
    for (const file of program.files) {
      if (isClean && file.library.sdkName === undefined && (file.content.unit || edited?.has(file.library)))
        manifestOf(file);
    }

    const sdkFiles = program.files.filter(({ library }) => library.sdkName !== undefined).map(({ path }) => path);
    const sdkPaths = [...new Set([...(this.earlier?.details.sdkPaths ?? []), ...sdkFiles])];
    const observed = new Map(files.observed);
    const contents = new Map<string, FileContent>();
    for (const path of [...sources.requested, ...sdkPaths]) {
      const content = sources.contents.get(path);
      // A file that was taken over has the stamp of its first reading. An outline has none, and is never kept.
      const wasTakenOver =
        content !== undefined && !this.changed.has(path) && content === this.previous?.details().contents.get(path);
      const stamp = wasTakenOver ? this.previous?.observed.get(path) : observed.get(path);
      if (stamp) observed.set(path, stamp);
      if (stamp && content && !hasFault(content)) contents.set(path, content);
    }
    const details: Details = {
      projectKey: this.projectKey,
      sdkPaths,
      contents,
      exposure: isClean ? this.facts : undefined,
      records,
    };
    return { observed, realPaths: files.realPaths, verdict, details: () => details };
  }

  private stillHolds(library: Library, { requirements }: LibraryRecord): boolean {
    const changes = this.earlier?.changes;
    if (!changes || changes.edited.has(library) || this.exposureDiffers(library)) return false;
    return !changes.affected.has(library) || requirements.every((requirement) => this.requirements.holds(requirement));
  }
}
