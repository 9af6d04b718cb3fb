import type { Code } from '../../src/semantics/code.ts';
import { ancestorsOf } from '../../src/semantics/code.ts';
import { ELEMENT, type Path, WHOLE } from '../../src/semantics/flow/paths.ts';
import { Form, shapeAt, shapeOf } from '../../src/semantics/flow/shape.ts';
import { type Occurrence, sourcesOf, usesOf } from '../../src/semantics/flow/track.ts';
import type { Guess } from '../../src/semantics/guesses.ts';
import { callsJavaScript } from '../../src/semantics/interop/crossings.ts';
import { isInteropMemberNamed } from '../../src/semantics/interop/js-types.ts';
import { decodesJson, isEntryRead, isLeftUncast, jsonReads, seekOrigin } from '../../src/semantics/json.ts';
import { nodesBelow, nodesOf, perMember } from '../../src/semantics/member-index.ts';
import { comparedWith } from '../../src/semantics/surroundings.ts';
import { elementCheck, subjectOf, valueKey } from '../../src/semantics/type-checks.ts';
import type { Call, Expression, Node, Pattern, TypeNode, TypeTest } from '../../src/syntax/ast.ts';
import type { Tokens } from '../../src/syntax/tokens.ts';
import { type DartType, isCore } from '../../src/types/type.ts';
import { Token } from '../../wasm-runtime/token.ts';
import { on } from '../match.ts';
import type { CodeContext, Diagnostic, Rule } from '../rule.ts';

const INT_AS_DOUBLE: Diagnostic = {
  code: 142,
  name: 'int-as-double',
  severity: 'warning',
  impact: 'runtime',
  help: 'Cast to num, and convert with toDouble().',
  docsUrl: 'https://dart.dev/resources/language/number-representation',
};

type Evidence = 'int' | 'json';

/** `pow` of two ints is an int. */
function isInt({ facts }: Code, node: Expression): boolean {
  if (isCore(facts.typeOf(node), 'int')) return true;
  const called = node.kind === 'call' ? facts.members.get(node.callee) : undefined;
  const isPower = called?.name === 'pow' && called.library.sdkName === 'math';
  return node.kind === 'call' && isPower && node.arguments.every(({ value }) => isCore(facts.typeOf(value), 'int'));
}

/** Every number from JavaScript is a double. */
function givesOnlyDoubles({ code: { facts }, node, path }: Occurrence): boolean {
  const member = facts.members.get(node.kind === 'call' ? node.callee : node);
  if (isInteropMemberNamed(member, 'dartify') || callsJavaScript(member)) return true;
  const shape = shapeAt(shapeOf(facts.typeOf(node)), path);
  return !shape || !(shape.dart & Form.Int);
}

/** The value in `map[key] = value`. */
function isWrittenUnderComputedKey({ code, node }: Occurrence): boolean {
  const write = code.parentOf(node);
  if (write?.kind !== 'assignment' || write.value !== node || write.target.kind !== 'index') return false;
  return isCore(code.facts.typeOf(write.target.target), 'Map') && !isEntryRead(write.target);
}

/** Whether the value is that of an entry, also with a default or in a branch. */
function isFromEntry(context: Code, value: Expression): boolean {
  return sourcesOf(context, value, { within: 'member' }).some(
    ({ node, path }) => path.length === 0 && isEntryRead(node),
  );
}

/** Why the value at `path` can be an int. An entry of unknown origin is taken for JSON, as from a server. */
function evidenceOfInt(
  context: Code,
  value: Expression,
  path: Path,
  isPassedOver?: (one: Occurrence) => boolean,
): Evidence | undefined {
  const givesInt = (one: Occurrence): boolean => one.path.length === 0 && isInt(one.code, one.node);
  const { found, hasOrigin } = seekOrigin(context, value, {
    path,
    isSought: (one) => givesInt(one) || decodesJson(one.code, one.node),
    isPassedOver: (one) => !(one.forms & Form.Int) || givesOnlyDoubles(one) || isPassedOver?.(one) === true,
  });
  if (found) return givesInt(found) ? 'int' : 'json';
  return hasOrigin && (path.length > 0 || isFromEntry(context, value)) ? 'json' : undefined;
}

/** The keys of the values whose type of number the member asks for. */
const testedIn: (context: Code) => ReadonlySet<string> = perMember((context) => {
  const tested = nodesOf(context).flatMap((node) => {
    if (node.kind === 'property' && node.name === 'runtimeType' && comparedWith(context, node).length > 0)
      return [node.target];
    const type = node.kind === 'is' ? context.facts.writtenTypes.get(node.type) : undefined;
    return node.kind === 'is' && type && (isCore(type, 'int') || isDouble(type)) ? [node.operand] : [];
  });
  return new Set(tested.map((expression) => valueKey(context, { expression, depth: 0 })));
});

function guessAbout(context: Code, value: Expression, path: Path): Guess | false {
  const tested = testedIn(context);
  const isTested = ({ node }: Occurrence): boolean => tested.has(valueKey(context, { expression: node, depth: 0 }));
  if (tested.size > 0 && sourcesOf(context, value, { within: 'member' }).some(isTested)) return 'int-is-handled';
  const isEntry = path.length === 0 && isFromEntry(context, value);
  return isEntry && !evidenceOfInt(context, value, path, isWrittenUnderComputedKey) && 'written-under-other-key';
}

function check(context: CodeContext, place: Node, value: Expression, path: Path, outcome: string): void {
  const evidence = evidenceOfInt(context, value, path);
  if (!evidence) return;
  const cause =
    evidence === 'int'
      ? 'this can be an int, which under Wasm is no double'
      : 'under Wasm a number that JSON spells with no fraction is an int';
  context.report(INT_AS_DOUBLE, place, {
    message: `${cause}, so ${outcome}`,
    quietedBy: guessAbout(context, value, path),
  });
}

function isDouble(type: DartType | undefined): boolean {
  return type !== undefined && isCore(type, 'double');
}

function checkCast(context: CodeContext, node: TypeTest): void {
  if (isDouble(context.facts.writtenTypes.get(node.type)))
    check(context, node, node.operand, WHOLE, 'this cast to double throws');
}

const castsToDouble: (context: Code) => boolean = perMember((context) =>
  context.facts.implicitCasts.values().some(isDouble),
);

function checkImplicitCasts(context: CodeContext, read: Expression): void {
  if (!isLeftUncast(context.file.unit.tokens, read.end) || !castsToDouble(context)) return;
  for (const { node } of usesOf(context, read, { within: 'member' }))
    if (isDouble(context.facts.implicitCasts.get(node)))
      check(context, node, node, WHOLE, 'the implicit cast to double throws');
}

function checkElements(context: CodeContext, node: Call): void {
  const elements = elementCheck(context, node);
  if (elements?.value && isDouble(elements.to) && !isDouble(elements.from))
    check(context, node, elements.value.expression, [ELEMENT], 'the cast of each element to double throws');
}

/** A case for ints beside it shows that the code tells the two apart. */
function hasCaseForInt(context: Code, pattern: Pattern): boolean {
  const [chooser] = ancestorsOf(context, pattern).find(([{ kind }]) => !kind.endsWith('Pattern')) ?? [];
  return nodesBelow(chooser ?? pattern).some((other) => {
    const type = context.facts.requiredTypes.get(other as Pattern);
    return type !== undefined && (isCore(type, 'int') || isCore(type, 'num'));
  });
}

function checkPattern(context: CodeContext, node: Pattern): void {
  const subject = isDouble(context.facts.requiredTypes.get(node)) ? subjectOf(context, node) : undefined;
  if (subject && subject.depth > 0 && !hasCaseForInt(context, node))
    check(
      context,
      node,
      subject.expression,
      Array<string>(subject.depth).fill(ELEMENT),
      'this pattern for double misses it',
    );
}

function namesDouble(type: TypeNode | undefined): boolean {
  return type?.kind === 'namedType' && type.name === 'double';
}

/** `as double`, `<double>`, and `double` in a pattern. */
function checksForDouble(tokens: Tokens): number[] {
  const { kinds } = tokens;
  return tokens.findWord('double').filter((at) => {
    const before = kinds[at - 1] === Token.Final ? at - 2 : at - 1;
    return (
      tokens.spells(before, 'as') ||
      [Token.Less, Token.Colon, Token.OpenBracket, Token.Dot].includes(kinds[before]) ||
      kinds[kinds[at + 1] === Token.Question ? at + 2 : at + 1] === Token.Greater
    );
  });
}

export const intAsDouble: Rule = {
  diagnostics: [INT_AS_DOUBLE],
  scope: 'web-only app',
  sniff: (tokens: Tokens): number[] => [...jsonReads(tokens), ...checksForDouble(tokens)],
  matchers: [
    on(['as'], checkCast, ({ type }) => namesDouble(type)),
    on(['index'], checkImplicitCasts, isEntryRead),
    on(['call'], checkElements, (node) => {
      const holder =
        node.callee.kind === 'property' && node.callee.target.kind === 'instantiation' ? node.callee.target : node;
      return namesDouble(holder.typeArguments?.at(-1));
    }),
    on(
      ['variablePattern'],
      checkPattern,
      (node, { parentOf }) => namesDouble(node.type) && parentOf(node)?.kind === 'mapPattern',
    ),
  ],
};
