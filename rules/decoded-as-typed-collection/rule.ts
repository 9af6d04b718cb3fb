import type { Code } from '../../src/semantics/code.ts';
import { usesOf } from '../../src/semantics/flow/track.ts';
import { DECODERS, decodesJson, isEntryRead, isLeftUncast, jsonReads, seekOrigin } from '../../src/semantics/json.ts';
import { perMember } from '../../src/semantics/member-index.ts';
import { nodesNamed } from '../../src/semantics/references.ts';
import { methodCalledOn } from '../../src/semantics/surroundings.ts';
import type { Expression, Index, Node } from '../../src/syntax/ast.ts';
import { spell } from '../../src/types/spell.ts';
import { type DartType, isCore } from '../../src/types/type.ts';
import { isEquality, on, onCall } from '../match.ts';
import type { CodeContext, Diagnostic, Rule, SyntaxContext } from '../rule.ts';

const DECODED_AS_TYPED_COLLECTION: Diagnostic = {
  code: 141,
  name: 'decoded-as-typed-collection',
  severity: 'warning',
  impact: 'runtime',
  help: 'Copy the entries into a typed collection, as with List<String>.from(...).',
  docsUrl: 'https://dart.dev/tools/dart-compile#js',
};

const COLLECTIONS = ['List', 'Set', 'Iterable', 'Map'];
const VIEWS = ['where', 'toList', 'toSet'];

function asksForElementType(type: DartType | undefined): boolean {
  const element = type?.kind === 'interface' && COLLECTIONS.some((name) => isCore(type, name)) && type.arguments.at(-1);
  if (!element || element.kind === 'unknown' || element.kind === 'variable') return false;
  return element.kind !== 'dynamic' && !(isCore(element, 'Object') && element.nullable);
}

/** The end of `value.map(...).toList()`. Through `dynamic` nothing infers the type argument, so its elements are `dynamic`. */
function mappedFrom(context: Code, value: Expression): Expression | undefined {
  const mapping = methodCalledOn(context, value);
  if (mapping?.name !== 'map' || mapping.call.typeArguments) return undefined;
  let end = mapping.call;
  for (let next = methodCalledOn(context, end); next && VIEWS.includes(next.name); next = methodCalledOn(context, end))
    end = next.call;
  return end;
}

function isDecoded(context: Code, read: Expression): boolean {
  return seekOrigin(context, read, { isSought: ({ code, node }) => decodesJson(code, node) }).found !== undefined;
}

/** The expression that has the same value, as `(value ?? other)!` has. */
function outermost(parentOf: Code['parentOf'], value: Node): Node {
  const parent = parentOf(value);
  const handsOn =
    parent?.kind === 'parenthesized' ||
    parent?.kind === 'nonNull' ||
    parent?.kind === 'conditional' ||
    (parent?.kind === 'binary' && parent.operator === '??');
  return handsOn ? outermost(parentOf, parent) : value;
}

/** Whether syntax alone shows that a value gets to no cast. An operator can cast its right operand. */
function isOnlyLookedAt({ parentOf }: Pick<Code, 'parentOf'>, read: Node): boolean {
  const value = outermost(parentOf, read);
  const parent = parentOf(value);
  switch (parent?.kind) {
    case 'string':
    case 'is':
      return true;
    case 'property':
      return parent.name !== 'map';
    case 'index':
      return parent.target === value;
    case 'binary':
      return parent.left === value || isEquality(parent);
    default:
      return false;
  }
}

function isUsedUp(context: Code, read: Node): boolean {
  const cast = context.facts.implicitCasts.get(outermost(context.parentOf, read));
  const isNoCollection = cast?.kind === 'interface' && cast.arguments.length === 0 && !isCore(cast, 'Object');
  return isNoCollection || isOnlyLookedAt(context, read);
}

/** Whether a value, or the variable that it is put in, ends where it is used. That spares typing the rest of the member. */
function goesNowhere(context: Code, read: Node): boolean {
  const { facts, parentOf } = context;
  const value = outermost(parentOf, read);
  const variable = parentOf(value);
  if (variable?.kind !== 'localVariable' || facts.implicitCasts.has(value)) return isUsedUp(context, read);
  return nodesNamed(context, variable.name).every(
    (use) => facts.locals.get(use)?.token !== variable.start || isUsedUp(context, use),
  );
}

function isUncastEntry(node: Index, syntax: SyntaxContext): boolean {
  return isEntryRead(node) && isLeftUncast(syntax.scope.file.unit.tokens, node.end) && !isOnlyLookedAt(syntax, node);
}

function checkRead(context: CodeContext, read: Expression): void {
  if (context.facts.typeOf(read).kind !== 'dynamic') return;
  if (read.kind === 'call' && !decodesJson(context, read)) return;
  if (goesNowhere(context, read) || !hasTypedCast(context)) return;
  for (const { node: use } of usesOf(context, read, { within: 'member' })) {
    const mapped = context.facts.typeOf(use).kind === 'dynamic' ? mappedFrom(context, use) : undefined;
    const wanted = context.facts.implicitCasts.get(mapped ?? use);
    if (!wanted || !asksForElementType(wanted) || !(mapped || isDecoded(context, read))) continue;
    context.report(DECODED_AS_TYPED_COLLECTION, mapped ?? use, {
      message: `this collection holds 'dynamic', so under Wasm the implicit cast to '${spell(wanted)}' throws; dart2js leaves that check out of a release build`,
      types: ['dynamic', spell(wanted)],
    });
  }
}

const hasTypedCast: (context: Code) => boolean = perMember((context) =>
  context.facts.implicitCasts.values().some(asksForElementType),
);

export const decodedAsTypedCollection: Rule = {
  diagnostics: [DECODED_AS_TYPED_COLLECTION],
  scope: 'own code',
  sniff: jsonReads,
  matchers: [on(['index'], checkRead, isUncastEntry), onCall(DECODERS, checkRead)],
};
