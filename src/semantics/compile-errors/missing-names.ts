// Names, members, constructors and operators that do not exist.
import type { NamedTypeNode, Node, Span } from '../../syntax/ast.ts';
import type { Alias } from '../../types/alias.ts';
import type { ClassInfo } from '../../types/class-info.ts';
import { applicableExtensions, lookupExtensionMember } from '../../types/extensions.ts';
import type { BodyFacts } from '../../types/infer/body.ts';
import type { Miss } from '../../types/infer/demands.ts';
import { resolveType } from '../../types/resolve-type.ts';
import type { Scope } from '../../types/scope.ts';
import { spell } from '../../types/spell.ts';
import { substitute } from '../../types/substitute.ts';
import { isSubtype, isTop } from '../../types/subtype.ts';
import type { DartType } from '../../types/type.ts';
import { containsType, isCore, resolveToBound } from '../../types/type.ts';
import { nodesBelow } from '../member-index.ts';
import { plural } from './arguments.ts';
import type { CompileError } from './compile-error.ts';
import {
  hasSyntaxFaults,
  isOutline,
  isPartlyUnknown,
  mayHideExtension,
  mayHideMember,
  mayHideName,
} from './unread-code.ts';

function describeMember(name: string, isSetter: boolean): string {
  if (!/^[\w$]+$/.test(name)) return `operator ${name.replace('unary', '')}`;
  return `${isSetter ? 'setter' : 'member'} '${name}'`;
}

function lacksStatic(owner: ClassInfo, name: string, isSetter: boolean): string {
  const member = describeMember(name, isSetter);
  // An extension is also named in `Extension(value).member`.
  if (owner.node.kind === 'extension') return `'${owner.name}' has no ${member}`;
  return `'${owner.name}' has no ${isSetter ? '' : 'constructor or '}static ${member}`;
}

function mayHaveMember({ world, library }: Scope, receiver: DartType): boolean {
  const bound = resolveToBound(receiver);
  return (
    isPartlyUnknown(receiver) ||
    (bound?.kind === 'interface' && mayHideMember(bound.info)) ||
    mayHideExtension(world, library)
  );
}

/** The names of the extensions that offer a member, where none is the most specific. */
function rivalExtensions({ world, library }: Scope, receiver: DartType, name: string): string[] {
  const query = { name, isSetter: false, library };
  if (isPartlyUnknown(receiver) || lookupExtensionMember(world, receiver, query)) return [];
  return applicableExtensions(world, receiver, query).map(({ extension }) => `'${extension.name}'`);
}

function undefinedName({ world, library }: Scope, place: Span, name: string, prefix: string): CompileError | undefined {
  if (mayHideName(world, library, name, prefix)) return undefined;
  return { kind: 'name', place, message: `'${prefix ? `${prefix}.${name}` : name}' is not declared or imported` };
}

/** Undefined where the name may exist after all. */
export function judgeMiss(scope: Scope, miss: Miss): CompileError | undefined {
  const { place, name } = miss;
  switch (miss.kind) {
    case 'name':
      return miss.receiver && mayHaveMember(scope, miss.receiver)
        ? undefined
        : undefinedName(scope, place, name, miss.prefix);
    case 'accessor':
      return { kind: 'member', place, message: `'${name}' has no ${miss.isSetter ? 'setter' : 'getter'}` };
    case 'class':
      return { kind: 'name', place, message: `'${name}' stands for no class` };
    case 'nullable': {
      if (isPartlyUnknown(miss.receiver) || mayHideExtension(scope.world, scope.library)) return undefined;
      const use = name === 'call' ? 'it cannot be called' : `its ${describeMember(name, miss.isSetter)} cannot be used`;
      return {
        kind: 'nullable',
        place,
        message: `a value of type '${spell(miss.receiver)}' can be null, so ${use} without a check`,
      };
    }
    case 'member':
    case 'super': {
      const rivals = miss.kind === 'member' ? rivalExtensions(scope, miss.receiver, name) : [];
      if (rivals.length > 1)
        return { kind: 'member', place, message: `the extensions ${rivals.join(' and ')} both have '${name}'` };
      if (mayHaveMember(scope, miss.receiver)) return undefined;
      const receiverText = `${miss.kind === 'super' ? 'the superclass of ' : ''}'${spell(miss.receiver)}'`;
      const isCall = name === 'call' && miss.kind === 'member';
      const message = isCall
        ? `a value of type ${receiverText} cannot be called`
        : `${receiverText} has no ${describeMember(name, miss.isSetter)}`;
      return { kind: 'member', place, message };
    }
    default: {
      const { owner } = miss;
      if (isOutline(owner.library) || hasSyntaxFaults(owner.scope.file) || (owner.node.isAlias && mayHideMember(owner)))
        return undefined;
      if (miss.kind === 'static') return { kind: 'member', place, message: lacksStatic(owner, name, miss.isSetter) };
      const which = name === '' || name === 'new' ? 'unnamed constructor' : `constructor '${name}'`;
      return { kind: 'constructor', place, message: `'${owner.name}' has no ${which}` };
    }
  }
}

/** A name that two imports bring. Duplicates within one library are that library's fault, and are left alone. */
function ambiguousName({ world, library }: Scope, place: Span, name: string, prefix: string): CompileError | undefined {
  const { declarations } = world.names.lookup(library, name, prefix);
  const homes = [...new Set(declarations.map(({ file }) => file.library.uri))].sort();
  if (homes.length < 2 || declarations.some(({ node }) => node.kind === 'setter')) return undefined;
  return { kind: 'name', place, message: `'${name}' is imported from both ${homes[0]} and ${homes[1]}` };
}

function wrongArity(node: NamedTypeNode, { typeParameters, scope }: ClassInfo | Alias): CompileError | undefined {
  const written = node.typeArguments?.length ?? typeParameters.length;
  if (written === typeParameters.length || isOutline(scope.library)) return undefined;
  const message = `'${node.name}' takes ${plural(typeParameters.length, 'type argument')}, not ${written}`;
  return { kind: 'arguments', place: node, message };
}

/** A top type or `Never` may stand where it breaks a bound, so an argument with one is left alone. */
function brokenBound(
  scope: Scope,
  node: NamedTypeNode,
  { typeParameters }: ClassInfo | Alias,
): CompileError | undefined {
  const given = node.typeArguments?.map((written) => resolveType(written, scope)) ?? [];
  const isExtreme = (part: DartType): boolean => isTop(part) || isCore(part, 'Object') || part.kind === 'never';
  if (given.some((type) => isPartlyUnknown(type) || containsType(type, isExtreme))) return undefined;
  for (const [index, argument] of given.entries()) {
    const { bound } = typeParameters[index];
    const limit = bound && substitute(bound, typeParameters, given);
    if (!limit || isPartlyUnknown(limit) || isSubtype(argument, limit)) continue;
    const message = `'${node.name}' takes a '${spell(limit)}', not '${spell(argument)}'`;
    return { kind: 'arguments', place: node.typeArguments?.[index] ?? node, message };
  }
  return undefined;
}

const BUILT_IN_TYPES = ['void', 'dynamic', 'Never'];

/** The written types among these nodes that name nothing. */
export function missingTypes(scope: Scope, nodes: readonly Node[]): CompileError[] {
  // Those of closures and function types are in no scope that outlasts inference, so they go by name.
  const typeParameters = new Set(nodes.flatMap((node) => (node.kind === 'typeParameter' ? [node.name] : [])));
  return nodes.flatMap((node): CompileError | CompileError[] => {
    if (node.kind !== 'namedType' || BUILT_IN_TYPES.includes(node.name) || typeParameters.has(node.name)) return [];
    const { name, prefix = '' } = node;
    const entity = scope.lookupType(name, node.prefix);
    if (entity?.entity === 'member' || (entity?.entity === 'class' && entity.node.kind === 'extension'))
      return { kind: 'name', place: node, message: `'${name}' is no type` };
    if (entity?.entity === 'class' || entity?.entity === 'alias') {
      const isResolvable = !nodesBelow(node).some((one) => one.kind === 'namedType' && typeParameters.has(one.name));
      const canBeBounded = isResolvable && node.typeArguments?.length === entity.typeParameters.length;
      return wrongArity(node, entity) ?? (canBeBounded ? brokenBound(scope, node, entity) : undefined) ?? [];
    }
    if (entity) return (entity.entity === 'conflict' && ambiguousName(scope, node, name, prefix)) || [];
    return undefinedName(scope, node, name, prefix) ?? [];
  });
}

/** The names in expressions that two imports bring. */
export function ambiguousNames(scope: Scope, facts: BodyFacts, nodes: readonly Node[]): CompileError[] {
  return nodes.flatMap((node) => {
    if ((node.kind !== 'identifier' && node.kind !== 'property') || facts.types.get(node)?.kind !== 'unknown')
      return [];
    if (node.kind === 'identifier') {
      const isConflict = !facts.locals.has(node) && scope.lookup(node.name)?.entity === 'conflict';
      return (isConflict && ambiguousName(scope, node, node.name, '')) || [];
    }
    const { target } = node;
    const isPrefixed = target.kind === 'identifier' && !facts.types.has(target);
    return (isPrefixed && ambiguousName(scope, node, node.name, target.name)) || [];
  });
}
