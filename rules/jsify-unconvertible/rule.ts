import type { Code } from '../../src/semantics/code.ts';
import { ELEMENT, KEY, type Path } from '../../src/semantics/flow/paths.ts';
import { Form, shapeAt, shapeOf } from '../../src/semantics/flow/shape.ts';
import { definitionOf, type Occurrence, originsOf } from '../../src/semantics/flow/track.ts';
import { isInteropMemberNamed, isInteropType, isLegacyInterop, unwrap } from '../../src/semantics/interop/js-types.ts';
import { has, Modifier } from '../../src/syntax/declaration-ast.ts';
import { coreArguments } from '../../src/types/futures.ts';
import { isIncomplete } from '../../src/types/hierarchy.ts';
import { spell } from '../../src/types/spell.ts';
import { type DartType, isCore } from '../../src/types/type.ts';
import { type Named, onName } from '../match.ts';
import type { CodeContext, Diagnostic, Rule } from '../rule.ts';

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

function isFunction(type: DartType): boolean {
  return type.kind === 'function' || isCore(type, 'Function');
}

/** The part of a type that `jsify` cannot convert. An object by itself is taken for a handle, passed on purpose. */
function unconvertibleIn(context: Code, written: DartType, depth: number): DartType | undefined {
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

/** Where a value is sought in what is converted: the value itself, its keys, and its elements to some depth. */
const PARTS: readonly Path[] = [[], [KEY], ...[1, 2, 3, 4].map((depth) => Array<string>(depth).fill(ELEMENT))];

/** Other members are searched for the value itself and its entries. */
const MAX_DEPTH_AFAR = 1;

const HOLDERS: readonly string[] = ['list', 'setOrMap', 'mapEntry'];

/** The type that cannot be converted, if the expression is of one, or its static type says that it holds one. */
function faultAt({ code, node, path, forms }: Occurrence, depth: number): DartType | undefined {
  // A literal's elements are visited themselves, and so is what a variable was given.
  const isOpened = path.length > 0 || node.kind === 'list' || node.kind === 'setOrMap' || node.kind === 'conditional';
  if (isOpened || (code.facts.locals.has(node) && ['list', 'setOrMap'].includes(definitionOf(code, node).kind)))
    return undefined;
  const type = code.facts.typeOf(node);
  // The tracker goes through `await`, so a future may only be where the value came out of.
  if (isCore(type, 'Future') && !HOLDERS.includes(code.parentOf(node)?.kind ?? '')) return undefined;
  const fault = unconvertibleIn(code, type, depth);
  // A test on the way, as in a converter, has taken such values out.
  return fault && forms & (shapeOf(type).dart || Form.All) ? fault : undefined;
}

/** Whether the static type says all about the value, so that there is nothing to learn further back. */
function isSettled({ code, node, path }: Occurrence): boolean {
  const isLocal =
    node.kind === 'list' || node.kind === 'setOrMap' || node.kind === 'conditional' || code.facts.locals.has(node);
  return !isLocal && path.length === 0
    ? !shapeOf(code.facts.typeOf(node)).isWide
    : !shapeAt(shapeOf(code.facts.typeOf(node)), path);
}

function describe(type: DartType): string {
  return isFunction(type)
    ? 'under Wasm jsify() throws on a Dart function, which dart2js passes on'
    : `jsify() does not convert a '${spell(type)}', and under Wasm JavaScript gets a reference that it can neither read nor clone`;
}

function checkJsify(context: CodeContext, node: Named): void {
  if (node.kind !== 'property' || !isInteropMemberNamed(context.facts.members.get(node), 'jsify')) return;
  let hasFarFault = false;
  for (const path of PARTS) {
    const until = (occurrence: Occurrence): boolean =>
      isSettled(occurrence) || faultAt(occurrence, path.length) !== undefined;
    const within = path[0] !== KEY && path.length <= MAX_DEPTH_AFAR ? 'package' : 'member';
    for (const origin of originsOf(context, node.target, { path, until, within })) {
      const type = origin && faultAt(origin, path.length);
      if (!origin || !type) continue;
      if (origin.code.member === context.member)
        context.report(JSIFY_UNCONVERTIBLE, origin.node, { message: describe(type) });
      // A failed test for one class leaves all others, so from afar only dates and functions are known to get here.
      else if (!hasFarFault && shapeOf(type).dart & (Form.Date | Form.Function)) {
        hasFarFault = true;
        const trace = [
          { file: origin.code.file, span: origin.node, message: `the value starts as a '${spell(type)}'` },
          { file: context.file, span: node, message: 'it is used here' },
        ];
        context.report(JSIFY_UNCONVERTIBLE, node.target, { message: describe(type), trace });
      }
    }
  }
}

export const jsifyUnconvertible: Rule = {
  diagnostics: [JSIFY_UNCONVERTIBLE],
  matchers: [onName(['jsify'], checkJsify)],
};
