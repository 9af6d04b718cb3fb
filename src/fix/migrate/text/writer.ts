// Names and types as one library can write them, and what the new code needs beside itself.
import type { Library } from '../../../program/library.ts';
import type { ClassInfo } from '../../../types/class-info.ts';
import { isSubtype } from '../../../types/subtype.ts';
import type { DartType, FunctionType } from '../../../types/type.ts';
import type { Counterparts } from '../mapping/counterparts.ts';
import { isLegacy, isWeb } from '../mapping/legacy.ts';

/** Stands for the prefix of `package:web`, which is chosen last. No byte of a file reads as this character. */
export const WEB: string = '\u0100';
/** Stands for a type that has no name here. Text that holds it is never written. */
export const UNNAMED: string = '\u0101';

/** The names of the SDK that templates use, by library. */
const SDK_NAMES: Readonly<Record<string, RegExp>> = {
  async: /\b(Completer|StreamController|unawaited)\b/g,
  collection: /\b(ListBase|MapBase)\b/g,
  typed_data: /\b(TypedData|Uint8List)\b/g,
  math: /\b(Point|Rectangle)\b/g,
};

/** A member that is added to a type, or a whole declaration if `on` is empty. */
export interface Helper {
  on: string;
  source: string;
}

export class Writer {
  /** The `dart:` libraries to import, with the names that are wanted of each. */
  readonly imports: Map<string, Set<string>> = new Map();
  readonly helpers: Helper[] = [];
  /** Where the new code does not behave exactly as the old. */
  readonly notes: Set<string> = new Set();

  constructor(
    readonly types: Counterparts,
    readonly library: Library,
    readonly webVersion: string,
    /** The quote that the library's strings have. */
    readonly quote: string,
  ) {}

  need(sdkName: string, name = ''): void {
    this.imports.set(sdkName, (this.imports.get(sdkName) ?? new Set<string>()).add(name));
  }

  string(value: string): string {
    return this.quote + value + this.quote;
  }

  /** Dart from a template, in which `web.` is the prefix of `package:web`. */
  code(template: string): string {
    for (const [sdkName, names] of Object.entries(SDK_NAMES))
      for (const [name] of template.matchAll(names)) this.need(sdkName, name);
    return template.replace(/\bweb\./g, WEB).replaceAll("'", this.quote);
  }

  help(on: string, source: string): void {
    if (!this.helpers.some((one) => one.on === on && one.source === source)) this.helpers.push({ on, source });
  }

  nameOf(info: ClassInfo): string {
    const { library, types } = this;
    const { name } = info;
    if (isWeb(info.library)) return WEB + name;
    if (isLegacy(info.library)) return UNNAMED;
    const { sdkName } = info.library;
    const prefixes = ['', ...library.links.flatMap(({ directive }) => directive.prefix ?? [])];
    if (sdkName === 'js_interop') return name;
    const isLost = sdkName === 'math';
    const prefix = isLost ? undefined : prefixes.find((one) => types.world.lookup(library, name, one) === info);
    if (prefix !== undefined) return prefix ? `${prefix}.${name}` : name;
    const taken = types.world.lookup(library, name);
    if (sdkName === undefined || (taken && taken !== info)) return UNNAMED;
    this.need(sdkName, name);
    return name;
  }

  type(type: DartType): string {
    const suffix = type.nullable ? '?' : '';
    switch (type.kind) {
      case 'dynamic':
      case 'void':
        return type.kind;
      case 'never':
        return type.nullable ? 'Null' : 'Never';
      case 'variable':
        return type.parameter.name + suffix;
      case 'function':
        return this.functionType(type) + suffix;
      case 'interface': {
        const top = type.info.library.sdkName === 'js_interop' ? this.types.anyJs : undefined;
        const isRaw = type.arguments.every((one) => (top ? isSubtype(top, one) : one.kind === 'dynamic'));
        const args = isRaw ? '' : `<${type.arguments.map((one) => this.type(one)).join(', ')}>`;
        return this.nameOf(type.info) + args + suffix;
      }
      default:
        return UNNAMED;
    }
  }

  private functionType({ returns, positional, named, typeParameters }: FunctionType): string {
    if (named.length > 0 || typeParameters.length > 0) return UNNAMED;
    const list = (isRequired: boolean): string =>
      positional.flatMap((one) => (one.isRequired === isRequired ? this.type(one.type) : [])).join(', ');
    return `${this.type(returns)} Function(${[list(true), list(false) && `[${list(false)}]`].filter(Boolean).join(', ')})`;
  }

  /** Whether the resolved `package:web` is this version or a later one. */
  hasWeb(since: string): boolean {
    return this.webVersion.localeCompare(since, 'en', { numeric: true }) >= 0;
  }
}
