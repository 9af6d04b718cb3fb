import type { Edit } from '../../rules/fix.ts';
import { Session } from '../check/session.ts';
import { Trial } from '../check/trial.ts';
import type { Report } from '../findings/schema.ts';
import { applyPolicy } from '../policy/apply-policy.ts';
import type { Policy } from '../policy/load-policy.ts';
import type { Compiler } from '../program/conditions.ts';
import type { Library } from '../program/library.ts';
import type { Program } from '../program/program.ts';
import type { Package, Project } from '../project/model.ts';
import type { Version } from '../syntax/version.ts';
import type { World } from '../types/world.ts';
import { decode, textForAnalysis } from './encoding.ts';

export interface OpenFile {
  /** What was on disk when it was opened. */
  stored: Buffer;
  /** Decoded, with the edits so far. */
  bytes: Buffer;
  text: string;
}

/** One library of a draft, with only what it imports. */
export interface LibraryView {
  draft: Draft;
  world: World;
  library: Library;
}

export interface CheckedDraft {
  draft: Draft;
  program: Program;
  report: Report;
}

function applyEdits(bytes: Buffer, edits: readonly Edit[]): Buffer {
  const pieces: Buffer[] = [];
  let copied = 0;
  for (const { from, to, text } of edits.toSorted((a, b) => a.from - b.from || a.to - b.to)) {
    if (from < copied) throw new Error('two edits overlap');
    pieces.push(bytes.subarray(copied, from), Buffer.from(text));
    copied = to;
  }
  return Buffer.concat([...pieces, bytes.subarray(copied)]);
}

/** A trial whose files are edited byte by byte, and remember what was on disk. Each edit gives a new draft. */
export class Draft {
  private constructor(
    private readonly trial: Trial,
    private readonly policy: Policy,
    readonly files: ReadonlyMap<string, OpenFile>,
  ) {}

  static of(policy: Policy): Draft {
    return new Draft(Trial.of(new Session(policy.analysisOptions)), policy, new Map());
  }

  get project(): Project {
    return this.trial.project;
  }

  /** The text that stands in for the file on disk, if the caller gave one. */
  unsavedText(path: string): string | undefined {
    return this.trial.unsavedText(path);
  }

  /** From here on the file is checked as it was read, whatever happens on disk. */
  open(path: string, stored: Buffer): Draft {
    return this.withFile(path, stored, decode(stored));
  }

  edit(path: string, edits: readonly Edit[]): Draft {
    const file = this.files.get(path);
    if (!file) throw new Error(`${path} is edited before it is opened`);
    return this.withFile(path, file.stored, applyEdits(file.bytes, edits));
  }

  /** Replaces a file by text that has one character for each byte. New lines end as the file's own do. */
  rewrite(path: string, text: string): Draft {
    const file = this.files.get(path);
    if (!file) throw new Error(`${path} is edited before it is opened`);
    const old = file.bytes.toString('latin1');
    const hasCarriageReturns = old.includes('\r\n') && !/(?<!\r)\n/.test(old);
    return this.withFile(
      path,
      file.stored,
      Buffer.from(hasCarriageReturns ? text.replace(/\r?\n/g, '\r\n') : text, 'latin1'),
    );
  }

  isChanged(path: string): boolean {
    const file = this.files.get(path);
    return file !== undefined && !decode(file.stored).equals(file.bytes);
  }

  /** A draft whose check also covers these libraries, whether or not anything imports them. */
  alsoChecking(paths: readonly string[]): Draft {
    return new Draft(this.trial.alsoChecking(paths), this.policy, this.files);
  }

  /** The project, loaded as if a package had another language version. */
  loadAsOf(owner: Package, version: Version): Session | undefined {
    return this.trial.withLanguageVersion(owner, version)?.load();
  }

  /** The findings that the configuration lets through. */
  check(): CheckedDraft {
    const analysis = this.trial.check();
    return { draft: this, program: analysis.program(), report: applyPolicy(analysis, this.policy).report };
  }

  view(path: string): LibraryView {
    const world = this.world([path]);
    return { draft: this, world, library: world.names.program.libraries[0] };
  }

  /** These libraries, with what they import under a compiler's conditions. */
  world(paths: readonly string[], compiler?: Compiler): World {
    return this.trial.world(paths, compiler);
  }

  private withFile(path: string, stored: Buffer, bytes: Buffer): Draft {
    const text = textForAnalysis(bytes);
    const files = new Map(this.files).set(path, { stored, bytes, text });
    return new Draft(this.trial.withFile(path, text), this.policy, files);
  }
}
