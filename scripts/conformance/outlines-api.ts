// The public API of a `dart:` library, spelled so that an outline and the real source can be compared as text.
import fs from 'node:fs';
import path from 'node:path';
import { admits } from '../../src/program/library.ts';
import type { Sdk } from '../../src/project/model.ts';
import type { Parameter, Signature, TypeNode, TypeParameterNode } from '../../src/syntax/ast.ts';
import {
  type ClassDeclaration,
  has,
  isAssignable,
  isClassLike,
  type MemberDeclaration,
  Modifier,
  type TopLevelDeclaration,
} from '../../src/syntax/declaration-ast.ts';
import { Tokens } from '../../src/syntax/tokens.ts';
import { Unit } from '../../src/syntax/unit.ts';
import { NEWEST_VERSION } from '../../src/syntax/version.ts';
import { twinScanner } from '../../wasm-runtime/twins/scan.ts';

/** Stands for a type that is inferred, inherited or internal to the SDK, and so cannot be compared. */
export const UNWRITTEN: string = '…';

export interface ApiEntry {
  spelling: string;
  isExtension: boolean;
  /** The names in its `extends`, `with`, `implements` and `on` clauses, or what a typedef stands for. */
  supertypes: string[];
  spelledSupertypes: string[];
  members: Map<string, string>;
}

/** By name, private ones included. A setter's name ends in `=`. */
export type Api = Map<string, ApiEntry>;

/** Public in name, but declared in the SDK's private libraries. */
const INTERNAL_TYPES: RegExp = /^(?:\w+RepType|\w*ListIterable|UnmodifiableListBase|\w*EfficientLengthIterable)$/;

function isInternal(name: string): boolean {
  return name.startsWith('_') || INTERNAL_TYPES.test(name);
}

function spellType(type: TypeNode | undefined): string {
  if (!type) return UNWRITTEN;
  const mark = type.nullable ? '?' : '';
  if (type.kind === 'functionType') return `(${spellSignature(type, [])})${mark}`;
  if (type.kind === 'recordType')
    return `(${type.fields.map((field) => `${field.name ?? ''}:${spellType(field.type)}`).join(', ')})${mark}`;
  const typeArguments = type.typeArguments?.map(spellType) ?? [];
  const isRaw = typeArguments.every((argument) => argument === 'dynamic');
  if (isInternal(type.name)) return UNWRITTEN;
  return `${type.name}${isRaw ? '' : `<${typeArguments.join(', ')}>`}${mark}`;
}

function spellTypeParameters(parameters: readonly TypeParameterNode[]): string {
  const spelled = parameters.map(({ name, bound }) => (bound ? `${name} extends ${spellType(bound)}` : name));
  return spelled.length > 0 ? `<${spelled.join(', ')}>` : '';
}

function spellSignature(signature: Signature, siblings: readonly MemberDeclaration[]): string {
  const typeOf = ({ type, name, forwardsTo }: Parameter): string => {
    const field =
      forwardsTo === 'this' ? siblings.find((one) => one.kind === 'variable' && one.name === name) : undefined;
    return spellType(type ?? (field?.kind === 'variable' ? field.type : undefined));
  };
  const { parameters, typeParameters, returnType } = signature;
  const positional = parameters
    .filter((one) => !one.isNamed)
    .map((one) => (one.isRequired ? typeOf(one) : `[${typeOf(one)}]`));
  const named = parameters
    .filter((one) => one.isNamed)
    .map((one) => `${one.name}: ${one.isRequired ? 'required ' : ''}${typeOf(one)}`);
  return `${spellTypeParameters(typeParameters)}(${[...positional, ...named.sort()].join(', ')}) -> ${spellType(returnType)}`;
}

/** A variable is spelled as its getter and setter. */
function spellMember(member: MemberDeclaration, siblings: readonly MemberDeclaration[]): [string, string][] {
  const { name } = member;
  const lead = has(member, Modifier.Static) ? 'static ' : '';
  switch (member.kind) {
    case 'enumValue':
      return [[name, 'value']];
    case 'constructor':
      return [[name ? `new ${name}` : 'new', spellSignature(member, siblings)]];
    case 'variable':
      return (isAssignable(member) ? [name, `${name}=`] : [name]).map((key) => [key, lead + spellType(member.type)]);
    case 'getter':
      return [[name, lead + spellType(member.returnType)]];
    case 'setter':
      return [[`${name}=`, lead + spellType(member.parameters[0]?.type)]];
    default:
      return [[name, lead + spellSignature(member, siblings)]];
  }
}

function describeClass(node: ClassDeclaration, unit: Unit): ApiEntry {
  const clauses = [...(node.superclass ? [node.superclass] : []), ...node.mixins, ...node.interfaces, ...node.onTypes];
  const members = unit.parseMembers(node);
  return {
    spelling: `${node.kind}${spellTypeParameters(node.typeParameters)}`,
    spelledSupertypes: clauses.map(spellType),
    isExtension: node.kind === 'extension',
    supertypes: clauses.flatMap((type) => (type.kind === 'namedType' ? type.name : [])),
    members: new Map(members.flatMap((member) => spellMember(member, members))),
  };
}

function describe(node: TopLevelDeclaration, unit: Unit): [string, ApiEntry][] {
  if (isClassLike(node)) return [[node.name, describeClass(node, unit)]];
  const spellings: [string, string][] =
    node.kind === 'typedef'
      ? [[node.name, `typedef${spellTypeParameters(node.typeParameters)} ${spellType(node.type)}`]]
      : spellMember(node, []);
  const supertypes = node.kind === 'typedef' && node.type.kind === 'namedType' ? [node.type.name] : [];
  return spellings.map(([name, spelling]) => [
    name,
    { spelling, isExtension: false, supertypes, spelledSupertypes: [], members: new Map() },
  ]);
}

/** Reads the libraries of one SDK, each with its parts and exports. */
export class ApiReader {
  private readonly known: Map<string, Api> = new Map();

  constructor(private readonly sdk: Sdk) {}

  library(name: string): Api | undefined {
    const file = this.sdk.libraryPath(name);
    return file === undefined ? undefined : this.read(file);
  }

  private read(file: string): Api {
    const known = this.known.get(file);
    if (known) return known;
    if (!fs.existsSync(file)) return new Map();
    const bytes = Buffer.from(this.sdk.outlineText(file) ?? fs.readFileSync(file, 'utf8'));
    const unit = new Unit(new Tokens(bytes, twinScanner.scan(bytes)), NEWEST_VERSION);
    const api: Api = new Map(unit.declarations.flatMap((node) => describe(node, unit)));
    this.known.set(file, api);
    for (const directive of unit.header.directives) {
      const { kind, uri } = directive;
      if (kind === 'import') continue;
      const other = uri.startsWith('dart:')
        ? this.library(uri.slice('dart:'.length))
        : this.read(path.resolve(path.dirname(file), uri));
      for (const [name, entry] of other ?? []) {
        if (!api.has(name) && admits(directive, name.replace(/=$/, ''))) api.set(name, entry);
      }
    }
    return api;
  }
}
