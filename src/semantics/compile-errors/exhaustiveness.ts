// Whether a `switch` covers every value. Where that is not sure, as with a list pattern or a cast, a case is taken to match.
import type { Expression, GuardedPattern, Node, Pattern, PatternField } from '../../syntax/ast.ts';
import { Since } from '../../syntax/dart-versions.ts';
import { has, Modifier } from '../../syntax/declaration-ast.ts';
import type { ClassInfo } from '../../types/class-info.ts';
import { eraseExtensionTypes } from '../../types/erasure.ts';
import { inherits } from '../../types/hierarchy.ts';
import type { BodyFacts } from '../../types/infer/body.ts';
import { mustBeExhaustive } from '../../types/infer/switches.ts';
import type { Member } from '../../types/member.ts';
import { lookupMember } from '../../types/member-lookup.ts';
import { applyArguments } from '../../types/resolve-type.ts';
import { spell } from '../../types/spell.ts';
import { futureOf, isSubtype } from '../../types/subtype.ts';
import { asInstanceOf } from '../../types/supertypes.ts';
import {
  boundOf,
  type DartType,
  futureOrValue,
  type InterfaceType,
  isCore,
  NULL,
  resolveToBound,
  UNKNOWN,
  withoutQuestion,
} from '../../types/type.ts';
import { enumValueOf, valueOfConstant } from '../constant-values/evaluate.ts';
import { keyOf } from '../constant-values/value.ts';
import { type CompileError, tokenAt } from './compile-error.ts';
import { isOutline, isPartlyUnknown } from './unread-code.ts';

/** The values that a pattern matches. With no property set, that is all of them. */
interface Space {
  type?: DartType;
  /** The key of the one constant. */
  constant?: string;
  isNonNull?: boolean;
  fields?: ReadonlyMap<string, Alternatives>;
}

type Alternatives = readonly Space[];

/** A part of a type's values that patterns can cover by itself: a subtype, or one constant. */
interface Case {
  type: DartType;
  constant?: string;
  name?: string;
}

const ANYTHING: Alternatives = [{}];
/** The search is exponential in the worst case. Past this many steps, the `switch` is taken to be exhaustive. */
const MAX_STEPS = 20_000;

class Spaces {
  constructor(
    private readonly member: Member,
    private readonly facts: BodyFacts,
  ) {}

  of(pattern: Pattern): Alternatives {
    const required = this.facts.requiredTypes.get(pattern);
    const type = required && eraseExtensionTypes(required);
    switch (pattern.kind) {
      case 'variablePattern':
      case 'listPattern':
        return [{ type }];
      case 'objectPattern':
      case 'recordPattern':
        return [{ type, fields: this.ofFields(pattern.fields) }];
      case 'orPattern':
        return [...this.of(pattern.left), ...this.of(pattern.right)];
      case 'andPattern': {
        const left = this.of(pattern.left);
        return left.some(({ type, constant }) => !type && !constant) ? this.of(pattern.right) : left;
      }
      case 'nullCheckPattern':
        return this.of(pattern.inner).map((space) => ({ ...space, isNonNull: true }));
      case 'nullAssertPattern':
        return [...this.of(pattern.inner), { type: NULL }];
      case 'constantPattern':
        return this.ofConstant(pattern.value);
      case 'castPattern':
        return ANYTHING;
      default:
        return [];
    }
  }

  private ofFields(fields: readonly PatternField[]): Map<string, Alternatives> {
    let position = 0;
    return new Map(fields.map(({ name, pattern }) => [name ?? `$${++position}`, this.of(pattern)]));
  }

  private ofConstant(node: Expression): Alternatives {
    const value = valueOfConstant({ member: this.member, facts: this.facts }, node);
    if (value === undefined) return [{ type: eraseExtensionTypes(this.facts.typeOf(node)) }];
    return value === null ? [{ type: NULL }] : [{ constant: keyOf(value) ?? '' }];
  }
}

/** Those that can be instances of the type. One that changes the type's arguments is left out where it may not be. */
function sealedSubtypes(type: InterfaceType): Case[] {
  const { world, library } = type.info;
  return world.names.allDeclarations(library).flatMap((declaration): Case[] => {
    const info = world.entityOf(declaration);
    if (info.entity !== 'class' || info.node.kind === 'extensionType' || info.node.kind === 'extension') return [];
    if (!info.supertypes.get().all.some((one) => one.info === type.info)) return [];
    const above = asInstanceOf(info.thisType, type.info)?.arguments ?? [];
    const handedOn = info.typeParameters.map((parameter) =>
      above.findIndex((one) => one.kind === 'variable' && one.parameter === parameter),
    );
    const subtype = applyArguments(info, handedOn.includes(-1) ? undefined : handedOn.map((at) => type.arguments[at]));
    return isSubtype(subtype, type) ? [{ type: subtype }] : [];
  });
}

function enumValues(type: InterfaceType, { members }: ClassInfo): Case[] {
  return members
    .filter((one) => one.node.kind === 'enumValue' && isSubtype(eraseExtensionTypes(one.type), type))
    .map((one) => ({ type: one.type, constant: enumValueOf(one).key, name: `${type.info.name}.${one.name}` }));
}

/** Undefined for a type that cannot be taken apart. */
function casesOf({ type, constant }: Case, top: DartType): Case[] | undefined {
  if (constant) return undefined;
  if (type.kind === 'never') return type.nullable ? undefined : [];
  if (type.nullable) return [{ type: withoutQuestion(type) }, { type: NULL }];
  if (type.kind === 'variable') return [{ type: boundOf(type) ?? top }];
  if (type.kind === 'dynamic' || type.kind === 'void') return [{ type: top }];
  if (type.kind !== 'interface') return undefined;
  const value = futureOrValue(type);
  if (value) return [{ type: value }, { type: futureOf(type) }];
  if (isCore(type, 'bool')) return [true, false].map((one) => ({ type, constant: keyOf(one), name: `${one}` }));
  const { info } = type;
  if (info.node.kind === 'enum') return isOutline(info.library) ? [] : enumValues(type, info);
  // The subtypes of `num` are no part of its source.
  if (isCore(type, 'num')) return ['int', 'double'].map((name) => ({ type: info.world.core(name) }));
  return has(info.node, Modifier.Sealed) ? sealedSubtypes(type) : undefined;
}

/** Type arguments are passed over, as a pattern's are inferred and can be narrower than the compiler's. */
function covers({ type, constant, isNonNull }: Space, one: Case): boolean {
  if (constant !== undefined) return constant === one.constant;
  if (isNonNull && (one.type.nullable || one.type.kind === 'dynamic')) return false;
  if (!type || isPartlyUnknown(type) || isSubtype(one.type, type)) return true;
  const areClasses = type.kind === 'interface' && one.type.kind === 'interface' && !one.type.nullable;
  return areClasses && inherits((one.type as InterfaceType).info, type.info);
}

class Search {
  private steps = 0;

  constructor(private readonly member: Member) {}

  /** The name of a case that no row matches. Each row has a pattern for each of the values. */
  missingCase(values: readonly Case[], rows: readonly (readonly Alternatives[])[]): string | undefined {
    if (values.length === 0) return rows.length === 0 ? '' : undefined;
    if (++this.steps > MAX_STEPS) return undefined;
    const [written, ...others] = values;
    const first = { ...written, type: eraseExtensionTypes(written.type) };
    if (isPartlyUnknown(first.type)) return undefined;
    const split = rows.flatMap(([head, ...rest]) => head.map((space) => ({ space, rest })));
    const matching = split.filter(({ space }) => covers(space, first));
    const names = [...new Set(matching.flatMap(({ space }) => [...(space.fields?.keys() ?? [])]))];
    const missing = this.missingCase(
      [...names.map((name) => ({ type: this.typeOfField(first.type, name) })), ...others],
      matching.map(({ space, rest }) => [...names.map((name) => space.fields?.get(name) ?? ANYTHING), ...rest]),
    );
    if (missing === undefined) return undefined;
    const cases = casesOf(first, this.member.scope.world.top);
    if (!cases) return matching.length === 0 || !missing ? (first.name ?? spell(first.type)) : missing;
    for (const one of cases) {
      const inner = this.missingCase([one, ...others], rows);
      if (inner !== undefined) return inner;
    }
    return undefined;
  }

  private typeOfField(matched: DartType, name: string): DartType {
    const type = resolveToBound(matched) ?? UNKNOWN;
    if (type.kind === 'record') return type.fields.find((field) => field.name === name)?.type ?? UNKNOWN;
    const query = { name, isSetter: false, library: this.member.library };
    return (type.kind === 'interface' && lookupMember(type, query)?.type) || UNKNOWN;
  }
}

function testsToCover(facts: BodyFacts, node: Node): GuardedPattern[] | undefined {
  if (node.kind === 'switchExpression') return node.arms.map(({ test }) => test);
  if (node.kind !== 'switch' || node.groups.some(({ hasDefault }) => hasDefault)) return undefined;
  return mustBeExhaustive(facts.typeOf(node.subject)) ? node.groups.flatMap(({ tests }) => tests) : undefined;
}

export function exhaustivenessErrors(member: Member, facts: BodyFacts, nodes: readonly Node[]): CompileError[] {
  if (member.scope.file.version < Since.patterns) return [];
  return nodes.flatMap((node): CompileError[] => {
    const tests = testsToCover(facts, node);
    if (!tests || !('subject' in node)) return [];
    const spaces = new Spaces(member, facts);
    const rows = tests.filter(({ guard }) => !guard).map(({ pattern }) => [spaces.of(pattern)]);
    const missing = new Search(member).missingCase([{ type: facts.typeOf(node.subject) }], rows);
    if (missing === undefined) return [];
    return [
      { kind: 'exhaustiveness', place: tokenAt(node.start), message: `this switch has no case for '${missing}'` },
    ];
  });
}
