// The SDK is no part of a closure. In its place, what is stored lists the SDK's files that its check had loaded.
import type { Program } from '../../../program/program.ts';

/** As JSON, so that the many records of one check share one string, and one test of it. */
export type SdkFileList = string;

export class SdkFiles {
  /** The files of the lists that were found to hold. This check rests on them too. */
  readonly trusted: Set<string> = new Set();
  private readonly verdicts: Map<SdkFileList, boolean> = new Map();

  constructor(private readonly program: Program) {}

  areUnchanged(list: SdkFileList): boolean {
    return this.verdicts.getOrInsertComputed(list, () => {
      const files: [path: string, digest: number][] = JSON.parse(list);
      if (!files.every(([path, digest]) => this.digestOf(path) === digest)) return false;
      for (const [path] of files) this.trusted.add(path);
      return true;
    });
  }

  /** `inherited` are the files behind the results that came from the project's cache. */
  list(inherited: readonly string[]): SdkFileList {
    const loaded = this.program.files.filter((file) => file.library.sdkName !== undefined && !file.isOutline);
    const paths = new Set([...loaded.map(({ path }) => path), ...this.trusted, ...inherited]);
    const files = [...paths].sort().map((path) => [path, this.digestOf(path)]);
    return JSON.stringify(files.filter(([, digest]) => digest !== undefined));
  }

  private digestOf(path: string): number | undefined {
    const { sources, project } = this.program;
    const content = sources.load(path, project.dartVersion, undefined, 'sdk');
    return 'failure' in content ? undefined : content.summary.digest;
  }
}
