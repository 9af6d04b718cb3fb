// Records what a result rests on, so that the cache can tell when it no longer holds.
//
// The recording is done by the accessors themselves, never by their callers:
//   a signature       `Names.lookup` and its kin note the question and its answer
//   a body, a position  `Unit.parseBody` and `SourceFile.positions` note the file's whole text
//   the import graph  a `GraphQuery` notes its answer, and a library's own links the library; any other look at a link
//                     notes the whole graph
// A memoised value passes on what it read, through `Lazy`.

/** Something that a computation read. */
export interface Dependency {
  /** What it rests on in turn. */
  readonly dependencies?: ReadonlySet<Dependency>;
}

/** The text of one file: any edit to it counts. */
export class FileText implements Dependency {
  readonly dependencies: undefined;

  constructor(readonly path: string) {}
}

/** Every directive of the program: a change to any of them counts. */
export const WHOLE_GRAPH: Dependency = {};

/** Which of a package's libraries are in the program, and how they import each other. */
export class PackageGraph implements Dependency {
  readonly dependencies: undefined;

  constructor(readonly name: string) {}
}

/** More than can be listed: the result is not reused after any change at all. */
export const EVERYTHING: Dependency = {};

let reads: Set<Dependency> | undefined;

export function noteRead(dependency: Dependency): void {
  reads?.add(dependency);
}

/** Runs a computation, and adds what it reads to `into`. */
export function recordingReads<Result>(into: Set<Dependency> | undefined, compute: () => Result): Result {
  const outer = reads;
  reads = into;
  try {
    return compute();
  } finally {
    reads = outer;
  }
}

/** For use inside an accessor, which notes its answer instead of all that it read to find it. */
export function unrecorded<Result>(compute: () => Result): Result {
  return recordingReads(undefined, compute);
}
