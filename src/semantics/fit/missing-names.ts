// Names, members, constructors and operators that do not exist.
import type { Annotation, NamedTypeNode, Node, Span } from '../../syntax/ast.ts';
import type { Alias } from '../../types/alias.ts';
import type { ClassInfo } from '../../types/class-info.ts';
import type { BodyFacts } from '../../types/infer/body.ts';
import type { Miss } from '../../types/infer/demands.ts';
import { resolveType } from '../../types/resolve-type.ts';
import type { Scope } from '../../types/scope.ts';
import { spell } from '../../types/spell.ts';
import { isSubtype } from '../../types/subtype.ts';
import type { DartType } from '../../types/type.ts';
import { isCore, resolveToBound } from '../../types/type.ts';
import { plural } from './arguments.ts';
import {
  hasSyntaxFaults,
  isOutline,
  isPartlyUnknown,
  mayHideExtension,
  mayHideMember,
  mayHideName,
} from './blind-spots.ts';
import type { Misfit } from './misfit.ts';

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

function undefinedName({ world, library }: Scope, place: Span, name: string, prefix: string): Misfit | undefined {
  if (mayHideName(world, library, name, prefix)) return undefined;
  return { kind: 'name', place, message: `'${prefix ? `${prefix}.${name}` : name}' is not declared or imported` };
}

/** Undefined where the name may exist after all. */
export function judgeMiss(scope: Scope, miss: Miss): Misfit | undefined {
  const { place, name } = miss;
  switch (miss.kind) {
    case 'name':
      return miss.receiver && mayHaveMember(scope, miss.receiver)
        ? undefined
        : undefinedName(scope, place, name, miss.prefix);
    case 'accessor':
      return { kind: 'member', place, message: `'${name}' has no ${miss.isSetter ? 'setter' : 'getter'}` };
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
      if (mayHaveMember(scope, miss.receiver)) return undefined;
      const holder = `${miss.kind === 'super' ? 'the superclass of ' : ''}'${spell(miss.receiver)}'`;
      const isCall = name === 'call' && miss.kind === 'member';
      const message = isCall
        ? `a value of type ${holder} cannot be called`
        : `${holder} has no ${describeMember(name, miss.isSetter)}`;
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

/** A name that two imports bring. Namesakes within one library are that library's fault, and are left alone. */
function ambiguousName({ world, library }: Scope, place: Span, name: string, prefix: string): Misfit | undefined {
  const { declarations } = world.names.lookup(library, name, prefix);
  const homes = [...new Set(declarations.map(({ file }) => file.library.uri))].sort();
  if (homes.length < 2 || declarations.some(({ node }) => node.kind === 'setter')) return undefined;
  return { kind: 'name', place, message: `'${name}' is imported from both ${homes[0]} and ${homes[1]}` };
}

function wrongArity(node: NamedTypeNode, { typeParameters, scope }: ClassInfo | Alias): Misfit | undefined {
  const written = node.typeArguments?.length ?? typeParameters.length;
  if (written === typeParameters.length || isOutline(scope.library)) return undefined;
  const message = `'${node.name}' takes ${plural(typeParameters.length, 'type argument')}, not ${written}`;
  return { kind: 'arguments', place: node, message };
}

/** A Dart class as the argument of a type that holds only JS values, as in `JSArray<String>`. */
function beyondJsBound(scope: Scope, node: NamedTypeNode, { typeParameters }: ClassInfo | Alias): Misfit | undefined {
  for (const [index, written] of (node.typeArguments ?? []).entries()) {
    const bound = typeParameters[index]?.bound;
    if (bound?.kind !== 'interface' || bound.info.library.sdkName !== 'js_interop') continue;
    const argument = resolveType(written, scope);
    if (argument.kind !== 'interface' || isCore(argument, 'Object') || isPartlyUnknown(argument)) continue;
    if (argument.info.node.kind === 'class' && !isSubtype(argument, bound))
      return {
        kind: 'arguments',
        place: written,
        message: `'${node.name}' takes a '${spell(bound)}', not '${spell(argument)}'`,
      };
  }
  return undefined;
}

const BUILT_IN_TYPES = ['void', 'dynamic', 'Never'];

/** The written types and annotations among these nodes that name nothing. */
export function missingTypes(scope: Scope, nodes: readonly Node[]): Misfit[] {
  // Those of closures and function types are in no scope that outlasts inference, so they go by name.
  const typeParameters = new Set(nodes.flatMap((node) => (node.kind === 'typeParameter' ? [node.name] : [])));
  return nodes.flatMap((node) => {
    if (node.kind !== 'namedType' || BUILT_IN_TYPES.includes(node.name) || typeParameters.has(node.name)) return [];
    const { name, prefix = '' } = node;
    const entity = scope.lookupType(name, node.prefix);
    if (entity?.entity === 'class' || entity?.entity === 'alias')
      return wrongArity(node, entity) ?? beyondJsBound(scope, node, entity) ?? [];
    if (entity) return (entity.entity === 'conflict' && ambiguousName(scope, node, name, prefix)) || [];
    return undefinedName(scope, node, name, prefix) ?? [];
  });
}

export function missingAnnotations(scope: Scope, metadata: readonly Annotation[]): Misfit[] {
  return metadata.flatMap((annotation) => {
    const [first, second] = annotation.names;
    const entity = scope.lookup(first);
    if (!entity) return undefinedName(scope, annotation, first, '') ?? [];
    const isMissing = entity.entity === 'prefix' && second && !scope.world.lookup(scope.library, second, first);
    return (isMissing && undefinedName(scope, annotation, second, first)) || [];
  });
}

/** The names in expressions that two imports bring. */
export function ambiguousNames(scope: Scope, facts: BodyFacts, nodes: readonly Node[]): Misfit[] {
  return nodes.flatMap((node) => {
    if (node.kind !== 'identifier' || facts.types.get(node)?.kind !== 'unknown' || facts.locals.has(node)) return [];
    return (scope.lookup(node.name)?.entity === 'conflict' && ambiguousName(scope, node, node.name, '')) || [];
  });
}
