import { parseVersion, type Version } from '../syntax/version.ts';
import { asFields, asString, type Documents, type Fields, keysOf, parseYamlSection } from './documents.ts';
import { ancestorsOf, childOf } from './paths.ts';

export const PUBSPEC_CURE: string = 'Correct it, then run `dart pub get`.';

const CONFLICT_MARKER: RegExp = /^<{7}/m;

export function pubspecPath(root: string): string {
  return childOf(root, 'pubspec.yaml');
}

/** The pubspecs, by their package's folder. YAML is slow to parse, so a dependency's is parsed a section at a time. */
export class Pubspecs {
  readonly documents: Documents;
  private readonly wholes: Map<string, Fields> = new Map();
  private readonly sections: Map<string, Fields> = new Map();

  constructor(documents: Documents) {
    this.documents = documents;
  }

  existsIn(folder: string): boolean {
    return this.documents.files.kindOf(pubspecPath(folder)) !== undefined;
  }

  nearestRoot(folder: string): string | undefined {
    return ancestorsOf(folder).find((candidate) => this.existsIn(candidate));
  }

  text(root: string): string {
    return this.documents.text(pubspecPath(root)) ?? '';
  }

  /** Parsing a section at a time would take an emptied or half-merged pubspec for one that declares nothing. */
  reportDamage(root: string): void {
    const file = pubspecPath(root);
    const text = this.documents.text(file);
    if (text === undefined) return;
    if (CONFLICT_MARKER.test(text)) this.documents.reportMalformed(file, 'it holds a merge conflict', PUBSPEC_CURE);
    else if (!text.includes('name')) this.documents.reportMalformed(file, 'it names no package', PUBSPEC_CURE);
  }

  /** Empty if the file is absent or broken. */
  whole(root: string): Fields {
    return this.parsed(pubspecPath(root));
  }

  /** These two are the only fields we read that a pubspec_overrides.yaml can replace. */
  workspaceField(root: string, key: 'workspace' | 'resolution'): unknown {
    const fields = this.whole(root);
    const overrides = this.parsed(childOf(root, 'pubspec_overrides.yaml'));
    return key in overrides ? overrides[key] : fields[key];
  }

  section(root: string, key: string): unknown {
    const id = `${key} ${root}`;
    const known = this.wholes.get(pubspecPath(root)) ?? this.sections.get(id);
    if (known) return known[key];
    const text = this.text(root);
    if (!text.includes(key)) return undefined;
    const fields = parseYamlSection(text, key) ?? this.whole(root);
    this.sections.set(id, fields);
    return fields[key];
  }

  dependencies(root: string): string[] {
    return keysOf(this.section(root, 'dependencies'));
  }

  devDependencies(root: string): string[] {
    return keysOf(this.section(root, 'dev_dependencies'));
  }

  /** The lower bound of the SDK constraint. */
  languageVersion(root: string): Version | undefined {
    const constraint = asString(asFields(this.section(root, 'environment'))?.sdk) ?? '';
    return parseVersion(/(?:^|\^|>=?)\s*(\d+\.\d+)/.exec(constraint)?.[1] ?? '');
  }

  private parsed(file: string): Fields {
    const fields = this.wholes.get(file) ?? this.documents.yaml(file, PUBSPEC_CURE) ?? {};
    this.wholes.set(file, fields);
    return fields;
  }
}
