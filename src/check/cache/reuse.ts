import { Exposure, type ExposureFacts } from '../../program/exposure.ts';
import type { Library } from '../../program/library.ts';
import type { Dependency } from '../../program/reads.ts';
import { recordingReads } from '../../program/reads.ts';
import type { FileContent } from '../../program/sources.ts';
import { lazily } from '../../project/lazily.ts';
import type { Recall } from '../../semantics/mentions.ts';
import type { Memory } from '../analyze.ts';
import type { LibraryResult } from '../library-result.ts';
import type { Session } from '../session.ts';
import { Changes, exposureDifference } from './changes.ts';
import { FLOW_PART, FlowMemory } from './flow-memory.ts';
import { manifestOf } from './manifest.ts';
import { goesByDigest, isLookup, Requirements } from './requirements.ts';
import type { Details, FlowAnswers, LibraryRecord, PendingRecord, Snapshot, UnfilteredResult } from './snapshot.ts';

function projectKeyOf({ project, program }: Session): string {
  const packages = [...project.packages.values()].map(({ name, root, lib, languageVersion, origin, isOwn }) => [
    name,
    root,
    lib,
    languageVersion,
    origin,
    isOwn,
  ]);
  return JSON.stringify([packages, program.environment, project.sdk.libraryPath('core')]);
}

function hasFault({ summary, unit }: FileContent): boolean {
  return summary.faults.length > 0 || (unit !== undefined && unit.faults.length > 0);
}

/** After a syntax error or a limit, results rest on code that was only partly understood. */
function isClean({ report }: UnfilteredResult, acceptsFaults: boolean): boolean {
  return !report.problems.some(({ kind }) => (kind === 'syntax' && !acceptsFaults) || kind === 'limit');
}

/** Decides which results of the last check are still valid, and builds the snapshot for the next. */
export class Reuse implements Memory {
  /** The libraries whose code was checked, and not taken from the last check. */
  readonly rechecked: Set<Library> = new Set();
  private readonly projectKey: string;
  private readonly requirements: Requirements;
  private readonly earlier: { details: Details; exposure: ExposureFacts; changes: Changes } | undefined;
  private readonly records: PendingRecord[] = [];
  private readonly flow: FlowMemory = new FlowMemory((library) =>
    this.validRecord(library, FLOW_PART, this.earlier?.details.flowRecords.get(library.path)),
  );
  readonly recall: Recall = this.flow.recall;
  private facts: ExposureFacts | undefined;
  private exposureDiffers: (library: Library) => boolean = () => true;

  constructor(
    private readonly session: Session,
    private readonly previous: Snapshot | undefined,
    private readonly changed: ReadonlySet<string>,
  ) {
    this.projectKey = projectKeyOf(session);
    this.requirements = new Requirements(
      session.world.names,
      (path) => !changed.has(path) && this.wasRead(path),
      session.userCache,
    );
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

  result(library: Library, part: string, check: () => LibraryResult): LibraryResult {
    const valid = this.validRecord(library, part, this.earlier?.details.records.get(`${part} ${library.path}`));
    if (valid) {
      this.records.push({ library, part, isNew: false, record: () => valid });
      return valid.result;
    }
    const reads = new Set<Dependency>();
    const result = recordingReads(reads, check);
    const record = lazily(() => ({ result, requirements: this.requirements.behind(library, reads) }));
    this.rechecked.add(library);
    this.records.push({ library, part, isNew: true, record });
    return result;
  }

  /** Gives the user's cache what this check worked out about published packages. */
  saveForUser(unfiltered: UnfilteredResult): void {
    const { userCache } = this.session;
    if (!userCache) return;
    const keepsResults = isClean(unfiltered, false);
    for (const pending of keepsResults ? [...this.records, ...this.flowRecords()] : []) userCache.offer(pending);
    userCache.save(keepsResults, this.earlier?.details.sdkPaths ?? []);
  }

  /** With `keepsFaults`, broken files and the results beside them are kept too, so a later check may miss a syntax error. */
  snapshot(unfiltered: UnfilteredResult, keepsFaults = false): Snapshot {
    const { files, program, sources, userCache } = this.session;
    const keepsResults = isClean(unfiltered, keepsFaults);
    const records = new Map(
      (keepsResults ? this.records : []).map(({ library, part, record }) => [`${part} ${library.path}`, record()]),
    );
    // A manifest spares the importers when only a body is edited. It needs a parse, so only the files that are parsed
    // anyway get one, and those just edited, which are the likeliest to be edited next.
    const edited = this.earlier?.changes.edited;
    for (const file of program.files) {
      const isParsed = file.content.unit || edited?.has(file.library);
      if (keepsResults && isParsed && file.library.sdkName === undefined && !goesByDigest(file)) manifestOf(file);
    }

    const sdkFiles = program.files.filter(({ library }) => library.sdkName !== undefined).map(({ path }) => path);
    const sdkPaths = [
      ...new Set([...(this.earlier?.details.sdkPaths ?? []), ...sdkFiles, ...(userCache?.sdkFiles.trusted ?? [])]),
    ];
    const observed = new Map(files.observed);
    const contents = new Map<string, FileContent>();
    for (const path of [...sources.requested, ...sdkPaths]) {
      const content = sources.contents.get(path);
      // A file that came from the cache keeps the stamp it had there. An SDK outline has no stamp, and is not cached.
      const wasTakenOver =
        content !== undefined && !this.changed.has(path) && content === this.previous?.details().contents.get(path);
      const stamp = wasTakenOver ? this.previous?.observed.get(path) : observed.get(path);
      if (stamp) observed.set(path, stamp);
      if (stamp && content && (keepsFaults || !hasFault(content))) contents.set(path, content);
    }
    const details: Details = {
      projectKey: this.projectKey,
      sdkPaths,
      contents,
      exposure: keepsResults ? this.facts : undefined,
      records,
      flowRecords: new Map(
        keepsResults ? this.flowRecords().map(({ library, record }) => [library.path, record()]) : [],
      ),
    };
    return { observed, realPaths: files.realPaths, unfiltered, details: () => details };
  }

  private readonly flowRecords: () => PendingRecord<FlowAnswers>[] = lazily(() => this.flow.records(this.requirements));

  /** The project's own record if it still holds, and otherwise one from the user's cache. */
  private validRecord<Result>(
    library: Library,
    part: string,
    own: LibraryRecord<Result> | undefined,
  ): LibraryRecord<Result> | undefined {
    if (own && this.stillHolds(library, own)) return own;
    return this.session.userCache?.record(library, part, (requirement) => this.requirements.holds(requirement));
  }

  private stillHolds(library: Library, { requirements }: LibraryRecord<unknown>): boolean {
    const changes = this.earlier?.changes;
    if (!changes || changes.edited.has(library) || this.exposureDiffers(library)) return false;
    const isAffected = changes.affected.has(library);
    return requirements.every((one) => (!isAffected && isLookup(one)) || this.requirements.holds(one));
  }

  /** Changes are detected only in files that the last check cached, so any other counts as changed. */
  private wasRead(path: string): boolean {
    return this.earlier?.details.contents.has(path) ?? false;
  }
}
