import type { Dependency } from '../../program/lazy.ts';
import type { Library } from '../../program/library.ts';
import { Lookup, type Names } from '../../program/names.ts';
import { Fingerprint, LIBRARY_ENTRY, manifestOf } from './manifest.ts';
import type { Requirement } from './snapshot.ts';

/** Turns what a check read into requirements, and tells whether earlier ones hold in this program. */
export class Requirements {
  private readonly ofLookups: Map<Lookup, Requirement> = new Map();
  private readonly verdicts: Map<Requirement, boolean> = new Map();
  private readonly settings: Map<Library, number> = new Map();

  constructor(private readonly names: Names) {}

  behind(reads: ReadonlySet<Dependency>): Requirement[] {
    const reached = new Set(reads);
    const requirements: Requirement[] = [];
    for (const dependency of reached) {
      // The SDK's own names need no record: any change to the SDK discards every result.
      if (dependency instanceof Lookup && dependency.library.sdkName === undefined)
        requirements.push(this.of(dependency));
      for (const further of dependency.dependencies ?? []) reached.add(further);
    }
    return requirements;
  }

  holds(requirement: Requirement): boolean {
    let verdict = this.verdicts.get(requirement);
    if (verdict === undefined) {
      const library = this.names.program.libraryAt(requirement.libraryPath);
      verdict =
        library !== undefined &&
        this.of(this.names.ask(library, requirement.kind, requirement.key)).answer === requirement.answer;
      this.verdicts.set(requirement, verdict);
    }
    return verdict;
  }

  private of(lookup: Lookup): Requirement {
    let requirement = this.ofLookups.get(lookup);
    if (!requirement) {
      const { library, kind, key, declarations } = lookup;
      const answer = new Fingerprint();
      for (const { file, node } of declarations) {
        answer.addFingerprint(this.settingOf(file.library)).addText(node.name);
        if (file.library.sdkName === undefined)
          answer.addFingerprint(manifestOf(file).get(node.name) ?? 0).add(file.version);
      }
      requirement = { libraryPath: library.path, kind, key, answer: answer.value };
      this.ofLookups.set(lookup, requirement);
    }
    return requirement;
  }

  /** What a declaration takes from its library: its identity, its annotations and its prefixes. */
  private settingOf(library: Library): number {
    let setting = this.settings.get(library);
    if (setting === undefined) {
      const fingerprint = new Fingerprint().addText(library.path);
      if (library.sdkName === undefined)
        fingerprint.addFingerprint(manifestOf(library.files[0]).get(LIBRARY_ENTRY) ?? 0);
      for (const { directive } of library.links) if (directive.prefix) fingerprint.addText(directive.prefix);
      setting = fingerprint.value;
      this.settings.set(library, setting);
    }
    return setting;
  }
}
