// Evaluates constant expressions as dart2wasm does. What is not known is undefined, and makes nothing fail.
import { Lazy } from '../../program/lazy.ts';
import type { Argument, Binary, Call, CollectionLiteral, Expression, TypeTest } from '../../syntax/ast.ts';
import { type ConstructorDeclaration, has, Modifier } from '../../syntax/declaration-ast.ts';
import type { ClassInfo } from '../../types/class-info.ts';
import { lookupSuperConstructor } from '../../types/constructors.ts';
import { eraseExtensionTypes } from '../../types/erasure.ts';
import { isIncomplete } from '../../types/hierarchy.ts';
import type { BodyFacts } from '../../types/infer/body.ts';
import { codeOf } from '../../types/infer/members.ts';
import type { Member } from '../../types/member.ts';
import { lookupImplementation } from '../../types/member-lookup.ts';
import { superConstructorName } from '../../types/member-types.ts';
import { counterpartOf } from '../../types/resolve-type.ts';
import { displayName, spell } from '../../types/spell.ts';
import { isSubtype } from '../../types/subtype.ts';
import { containsType, type DartType, isCore, NULL } from '../../types/type.ts';
import { factsOf } from '../code.ts';
import { comparesIntWithDouble, environmentName, evaluate, isIdenticalCall } from '../constants.ts';
import { applyBinary, applyPrefix, areIdentical, asCondition } from './operators.ts';
import { type Composite, ConstantFailure, classNameOf, isComposite, keyOf, type Value } from './value.ts';

interface Frame {
  member: Member;
  facts: BodyFacts;
  /** Those of the constructor that is being run. */
  parameters?: ReadonlyMap<string, Value>;
}

interface Operands {
  positional: Value[];
  named: Map<string, Value>;
}

interface Evaluated {
  value: Value;
  /** It read `dart.library.*`, or told an `int` from a `double`. The analyzer takes both for unknown. */
  restsOnEnvironment: boolean;
}

/** Each constructor can call others twice, so there is a bound on the whole and not on the depth alone. */
const MAX_CONSTRUCTOR_CALLS = 2000;
const MAX_CONSTRUCTOR_DEPTH = 32;
const MAX_KEY_LENGTH = 1024;

const UNKNOWN: Evaluated = { value: undefined, restsOnEnvironment: false };
const variableValues: WeakMap<Member, Lazy<Evaluated>> = new WeakMap();

function isInstanceOf({ member }: Frame, value: Value, written: DartType): boolean | undefined {
  const type = eraseExtensionTypes(written);
  const isOpen = containsType(type, (part) => ['variable', 'unknown', 'hole'].includes(part.kind));
  const isJsType = type.kind === 'interface' && type.info.node.kind === 'extensionType';
  if (value === undefined || isOpen || isJsType) return undefined;
  if (!isComposite(value)) return isSubtype(value === null ? NULL : member.scope.world.core(classNameOf(value)), type);
  const { info } = value;
  return info && info.typeParameters.length === 0 && !isIncomplete(info) ? isSubtype(info.thisType, type) : undefined;
}

function cast(frame: Frame, value: Value, type: DartType | undefined): Value {
  if (value !== undefined && type && isInstanceOf(frame, value, type) === false)
    throw new ConstantFailure(`a '${classNameOf(value)}' is no '${spell(type)}'`);
  return value;
}

/** Whether it cannot be the key of a constant map, or an element of a constant set. */
function hasOwnEquality(value: Value): boolean {
  const info = isComposite(value) ? value.info : undefined;
  if (!info || info.library.sdkName !== undefined || isIncomplete(info)) return typeof value === 'number';
  return ['==', 'hashCode'].some((name) => {
    const found = lookupImplementation(info, { name, isSetter: false, library: info.library });
    return found !== undefined && found.member.library.sdkName === undefined;
  });
}

class Evaluation {
  restsOnEnvironment = false;
  private calls = 0;
  private depth = 0;

  of(frame: Frame, node: Expression): Value {
    const { facts, member } = frame;
    const { tokens } = member.scope.file.unit;
    switch (node.kind) {
      case 'null':
        return null;
      case 'bool':
        return node.value;
      case 'int':
      case 'double': {
        const digits = tokens.source(node).replaceAll('_', '');
        if (isCore(facts.typeOf(node), 'double')) return Number(digits);
        return /^(\d+|0x[\da-f]+)$/i.test(digits) ? BigInt.asIntN(64, BigInt(digits)) : undefined;
      }
      case 'string':
        for (const part of node.interpolations) {
          const value = this.of(frame, part);
          if (isComposite(value)) throw new ConstantFailure(`a '${classNameOf(value)}' cannot be put into a string`);
        }
        return tokens.stringValue(node);
      case 'parenthesized':
        return this.of(frame, node.inner);
      case 'not': {
        const operand = asCondition(this.of(frame, node.operand));
        return operand === undefined ? undefined : !operand;
      }
      case 'prefix':
        return applyPrefix(node.operator, this.of(frame, node.operand));
      case 'binary':
        return this.ofBinary(frame, node);
      case 'conditional': {
        const condition = asCondition(this.of(frame, node.condition));
        return condition === undefined ? undefined : this.of(frame, condition ? node.whenTrue : node.whenFalse);
      }
      case 'is':
      case 'as':
        return this.ofTypeTest(frame, node);
      case 'identifier':
      case 'property':
      case 'shorthand':
        return this.ofName(frame, node);
      case 'call':
        return this.ofCall(frame, node);
      case 'list':
      case 'setOrMap':
        return this.ofCollection(frame, node);
      case 'record':
        for (const { value } of node.fields) this.of(frame, value);
        return undefined;
      default:
        return undefined;
    }
  }

  private ofBinary(frame: Frame, { operator, left, right }: Binary): Value {
    const first = this.of(frame, left);
    if (operator === '??') return first === null ? this.of(frame, right) : first;
    if (operator !== '&&' && operator !== '||') return applyBinary(operator, first, this.of(frame, right));
    return asCondition(first) === (operator === '&&') ? asCondition(this.of(frame, right)) : first;
  }

  private ofTypeTest(frame: Frame, node: TypeTest): Value {
    const value = this.of(frame, node.operand);
    const type = frame.facts.writtenTypes.get(node.type);
    if (node.kind === 'as') return cast(frame, value, type);
    const isInstance = type && isInstanceOf(frame, value, type);
    return isInstance === undefined ? undefined : isInstance !== node.negated;
  }

  private ofName(frame: Frame, node: Expression & { name: string }): Value {
    const local = frame.facts.locals.get(node);
    if (local?.isConst) return this.adopt(evaluatedLocal(frame, local.sources[0]));
    if (local) return frame.parameters?.get(node.name);
    const used = frame.facts.members.get(node);
    if (used?.node.kind === 'enumValue') return enumValueOf(used);
    if (used?.node.kind === 'variable' && has(used.node, Modifier.Const)) return this.adopt(evaluatedVariable(used));
    const text = node.kind === 'property' && node.name === 'length' ? this.of(frame, node.target) : undefined;
    return typeof text === 'string' ? BigInt(text.length) : undefined;
  }

  private adopt({ value, restsOnEnvironment }: Evaluated): Value {
    this.restsOnEnvironment ||= restsOnEnvironment;
    return value;
  }

  private ofCollection(frame: Frame, node: CollectionLiteral): Value {
    const type = frame.facts.typeOf(node);
    const [keyType, valueType] = type.kind === 'interface' ? type.arguments : [];
    const keys = new Set<string | undefined>();
    const pending = node.elements.toReversed();
    for (let element = pending.pop(); element; element = pending.pop()) {
      if (element.kind === 'ifElement') {
        const condition = element.test ? undefined : asCondition(this.of(frame, element.condition));
        const chosen = condition === undefined ? undefined : condition ? element.whenTrue : element.whenFalse;
        if (chosen) pending.push(chosen);
        continue;
      }
      const [keyNode, valueNode] = element.kind === 'mapEntry' ? [element.key, element.value] : [element];
      if (keyNode.kind === 'nullAwareElement' || valueNode?.kind === 'nullAwareElement') continue;
      const key = cast(frame, this.of(frame, keyNode as Expression), keyType);
      if (valueNode) cast(frame, this.of(frame, valueNode), valueType);
      if (node.kind === 'list' || key === undefined) continue;
      if (hasOwnEquality(key))
        throw new ConstantFailure(`a '${classNameOf(key)}' has its own ==, so it cannot be a key`);
      if (keyOf(key) !== undefined && keys.has(keyOf(key))) throw new ConstantFailure('it has the same key twice');
      keys.add(keyOf(key));
    }
    return { info: type.kind === 'interface' ? type.info : undefined, key: undefined };
  }

  private operandsOf(frame: Frame, given: readonly Argument[]): Operands {
    const operands: Operands = { positional: [], named: new Map() };
    for (const { name, value } of given) {
      if (name === undefined) operands.positional.push(this.of(frame, value));
      else operands.named.set(name, this.of(frame, value));
    }
    return operands;
  }

  private ofCall(frame: Frame, node: Call): Value {
    const { facts } = frame;
    const name = environmentName(frame, node);
    if (name !== undefined || comparesIntWithDouble(frame, node)) {
      const value = isCore(facts.typeOf(node), 'int') ? undefined : evaluate(frame, node, 'dart2wasm');
      this.restsOnEnvironment ||= value !== undefined;
      return value;
    }
    const operands = this.operandsOf(frame, node.arguments);
    if (isIdenticalCall(facts, node)) return areIdentical(operands.positional[0], operands.positional[1]);
    const info = facts.constructed.get(node.callee);
    const called = facts.members.get(node.callee);
    if (!info || called?.node.kind !== 'constructor' || has(called.node, Modifier.Factory)) return undefined;
    this.run(called, operands);
    if (info.node.kind === 'extensionType') return called.node.isPrimary ? operands.positional[0] : undefined;
    return { info, key: keyOfInstance(info, called, operands) };
  }

  private bind(frame: Frame, node: ConstructorDeclaration, { positional, named }: Operands): Map<string, Value> {
    const { type } = frame.member;
    return new Map(
      node.parameters.map((parameter, index): [string, Value] => {
        const name = parameter.name.replace(/^_/, '');
        const isGiven = parameter.isNamed ? named.has(name) : index < positional.length;
        if (isGiven) {
          const declared = type.kind === 'function' ? counterpartOf(parameter, index, type)?.type : undefined;
          return [parameter.name, cast(frame, parameter.isNamed ? named.get(name) : positional[index], declared)];
        }
        if (parameter.defaultValue) return [parameter.name, this.of(frame, parameter.defaultValue)];
        // A `super.x` inherits its default, and a missing argument is an error of its own.
        return [parameter.name, parameter.forwardsTo === 'super' || parameter.isRequired ? undefined : null];
      }),
    );
  }

  /** Runs the initializers of a constructor and of those that it calls, for the errors in them. */
  private run(member: Member | undefined, operands: Operands): void {
    if (member?.node.kind !== 'constructor' || !member.owner || !has(member.node, Modifier.Const)) return;
    if (++this.calls > MAX_CONSTRUCTOR_CALLS || this.depth >= MAX_CONSTRUCTOR_DEPTH) return;
    const { node, owner } = member;
    const facts = factsOf(member);
    const parameters = this.bind({ member, facts }, node, operands);
    const frame: Frame = { member, facts, parameters };
    let next = lookupSuperConstructor(owner, superConstructorName(node))?.member;
    let passed: Operands = { positional: [], named: new Map() };
    this.depth++;
    for (const initializer of node.initializers) {
      if (initializer.kind === 'assignment') this.of(frame, initializer.value);
      else if (initializer.kind === 'call')
        [next, passed] = [facts.members.get(initializer.callee), this.operandsOf(frame, initializer.arguments)];
      else if (initializer.arguments.length > 0 && this.of(frame, initializer.arguments[0].value) === false)
        throw new ConstantFailure(`an assertion of '${displayName(member)}' fails`);
    }
    for (const { name, isNamed, forwardsTo } of node.parameters) {
      if (forwardsTo === 'super' && isNamed) passed.named.set(name.replace(/^_/, ''), parameters.get(name));
      else if (forwardsTo === 'super') passed.positional.push(parameters.get(name));
    }
    this.run(next, passed);
    this.depth--;
  }
}

export function enumValueOf(member: Member): Composite {
  return { info: member.owner, key: `${member.library.path} ${displayName(member)}` };
}

function keyOfInstance(info: ClassInfo, called: Member, { positional, named }: Operands): string | undefined {
  const keys = [...positional, ...named.values()].map(keyOf);
  const key = JSON.stringify([info.library.uri, info.name, called.name, [...named.keys()], keys]);
  // Type arguments are part of a constant too.
  return keys.includes(undefined) || info.typeParameters.length > 0 || key.length > MAX_KEY_LENGTH ? undefined : key;
}

/** A constant that fails is reported where it is declared, and is unknown to those that use it. */
function attempt(frame: Frame, node: Expression | undefined): Evaluated & { failure?: string } {
  const evaluation = new Evaluation();
  try {
    const value = node && evaluation.of(frame, node);
    const isOwnValue = frame.member.node.kind === 'variable' && node === codeOf(frame.member)[0];
    if (isOwnValue) cast(frame, value, frame.member.type);
    return { value, restsOnEnvironment: evaluation.restsOnEnvironment };
  } catch (error) {
    if (!(error instanceof ConstantFailure)) throw error;
    return { value: undefined, restsOnEnvironment: evaluation.restsOnEnvironment, failure: error.message };
  }
}

function evaluatedVariable(member: Member): Evaluated {
  const compute = (): Evaluated => attempt({ member, facts: factsOf(member) }, codeOf(member)[0] as Expression);
  return variableValues.getOrInsertComputed(member, () => new Lazy(compute, UNKNOWN)).get();
}

const localValues: WeakMap<BodyFacts, Map<Expression | undefined, Lazy<Evaluated>>> = new WeakMap();

function evaluatedLocal(frame: Frame, initializer: Expression | undefined): Evaluated {
  return localValues
    .getOrInsertComputed(frame.facts, () => new Map())
    .getOrInsertComputed(initializer, () => new Lazy(() => attempt(frame, initializer), UNKNOWN))
    .get();
}

export function valueOfConstant(frame: Frame, node: Expression): Value {
  return attempt(frame, node).value;
}

export function failureOfConstant(
  frame: Frame,
  node: Expression,
): { reason: string; restsOnEnvironment: boolean } | undefined {
  const { failure, restsOnEnvironment } = attempt(frame, node);
  return failure === undefined ? undefined : { reason: failure, restsOnEnvironment };
}
