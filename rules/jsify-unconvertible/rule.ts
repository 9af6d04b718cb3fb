import { isInteropMemberNamed, isInteropType, isLegacyInterop, unwrap } from '../../src/semantics/interop/js-types.ts';
import { runsUnderWasm } from '../../src/semantics/reachability.ts';
import { definitionOf, mentionsOf } from '../../src/semantics/usage.ts';
import type { Element, Expression, Node } from '../../src/syntax/ast.ts';
import { has, Modifier } from '../../src/syntax/declaration-ast.ts';
import { coreArguments } from '../../src/types/futures.ts';
import { isIncomplete } from '../../src/types/hierarchy.ts';
import { spell } from '../../src/types/spell.ts';
import { type DartType, isCore } from '../../src/types/type.ts';
import type { CodeContext, Diagnostic, Rule } from '../rule.ts';
import { mentioning } from '../triggers.ts';

const JSIFY_UNCONVERTIBLE: Diagnostic = {
  code: 127,
  name: 'jsify-unconvertible',
  severity: 'warning',
  impact: 'runtime',
  help: 'Convert it first: a function with toJS, a date or an object to a string, number or map.',
  docsUrl: 'https://dart.dev/interop/js-interop/js-types#conversions',
};

/** The SDK's classes that are neither converted nor a supertype of something that is. */
const OPAQUE_CLASSES = ['DateTime', 'Duration', 'Uri', 'BigInt', 'RegExp', 'Future', 'Stream'];

interface Unconvertible {
  place: Expression;
  type: DartType;
}

function isFunction(type: DartType): boolean {
  return type.kind === 'function' || isCore(type, 'Function');
}

/** The part of a type that `jsify` cannot convert. An object by itself is taken for a handle, passed on purpose. */
function unconvertibleIn(context: CodeContext, written: DartType, depth: number): DartType | undefined {
  const type = unwrap(written);
  if (isFunction(type) || type.kind === 'record' || OPAQUE_CLASSES.some((name) => isCore(type, name))) return type;
  if (type.kind !== 'interface' || isInteropType(type) || isLegacyInterop(type) || depth > MAX_DEPTH) return undefined;
  const parts = coreArguments(context.world, type, 'Map') ?? coreArguments(context.world, type, 'Iterable');
  if (parts) return parts.map((part) => unconvertibleIn(context, part, depth + 1)).find((part) => part);
  const { node, library } = type.info;
  const isConcrete =
    node.kind === 'class' && !has(node, Modifier.Abstract | Modifier.Sealed) && !isIncomplete(type.info);
  return node.kind === 'enum' || (isConcrete && depth > 0 && library.sdkName === undefined) ? type : undefined;
}

/** Ends the search in a class that is a collection of itself. */
const MAX_DEPTH = 8;

/** What a literal holds, and what the member puts into it by `[]=`. */
function contentsOf(context: CodeContext, node: Expression): Element[] | undefined {
  const literal = definitionOf(context, node);
  if (literal.kind !== 'list' && literal.kind !== 'setOrMap') return undefined;
  const stored = mentionsOf(context, node).flatMap((mention) => {
    const slot = context.parentOf(mention);
    const write = slot?.kind === 'index' && slot.target === mention ? context.parentOf(slot) : undefined;
    return write?.kind === 'assignment' && write.target === slot && write.end <= node.start ? [write.value] : [];
  });
  return [...literal.elements, ...stored];
}

function unconvertibleValuesIn(context: CodeContext, node: Element | undefined, depth: number): Unconvertible[] {
  if (!node || depth > MAX_DEPTH) return [];
  const inAll = (...parts: (Element | undefined)[]): Unconvertible[] =>
    parts.flatMap((part) => unconvertibleValuesIn(context, part, depth));
  switch (node.kind) {
    case 'mapEntry':
      return inAll(node.key, node.value);
    case 'spread':
    case 'nullAwareElement':
      return inAll(node.value);
    case 'ifElement':
    case 'conditional':
      return inAll(node.whenTrue, node.whenFalse);
    case 'forElement':
      return inAll(node.body);
    default: {
      const contents = contentsOf(context, node);
      if (contents) return contents.flatMap((part) => unconvertibleValuesIn(context, part, depth + 1));
      const type = unconvertibleIn(context, context.facts.typeOf(node), depth);
      return type ? [{ place: node, type }] : [];
    }
  }
}

export const jsifyUnconvertible: Rule = {
  diagnostics: [JSIFY_UNCONVERTIBLE],
  triggers: mentioning('jsify'),
  checkNode(context: CodeContext, node: Node): void {
    if (node.kind !== 'property' || !isInteropMemberNamed(context.facts.members.get(node), 'jsify')) return;
    if (!runsUnderWasm(context, node)) return;
    for (const { place, type } of unconvertibleValuesIn(context, node.target, 0)) {
      if (!runsUnderWasm(context, place)) continue;
      context.report(JSIFY_UNCONVERTIBLE, place, {
        message: isFunction(type)
          ? 'under Wasm jsify() throws on a Dart function, which dart2js passes on'
          : `jsify() does not convert a '${spell(type)}', and under Wasm JavaScript gets a reference that it can neither read nor clone`,
      });
    }
  },
};
