import type { Code } from '../../src/semantics/code.ts';
import { ancestorsOf } from '../../src/semantics/code.ts';
import { Form, shapeOf } from '../../src/semantics/flow/shape.ts';
import { usesOf } from '../../src/semantics/flow/track.ts';
import { nodesBelow } from '../../src/semantics/member-index.ts';
import { mentionsOf } from '../../src/semantics/references.ts';
import { methodCalledOn } from '../../src/semantics/surroundings.ts';
import type { Binary, Expression, Node, PrefixOperation } from '../../src/syntax/ast.ts';
import type { Tokens } from '../../src/syntax/tokens.ts';
import { withoutParentheses } from '../../src/syntax/walk.ts';
import { isCore } from '../../src/types/type.ts';
import { Token } from '../../wasm-runtime/token.ts';
import { on } from '../match.ts';
import type { CodeContext, Diagnostic, Rule } from '../rule.ts';

const WIDE_BIT_OPERATION: Diagnostic = {
  code: 143,
  name: 'wide-bit-operation',
  severity: 'warning',
  impact: 'runtime',
  help: 'Mask the result, as with & 0xffffffff or toUnsigned(32).',
  docsUrl: 'https://dart.dev/resources/language/number-representation',
};

const JS_BITS = 32;
const MASKS = ['toSigned', 'toUnsigned'];
const SHIFTS = ['<<', '>>', '>>>'];
const COMBINERS = ['+', '-', '*', '^', '|', '<<'];

function literalValue({ file }: Code, node: Expression): number | undefined {
  const inner = withoutParentheses(node);
  return inner.kind === 'int' ? Number(file.unit.tokens.source(inner).replaceAll('_', '')) : undefined;
}

/** The whole calculation that a value goes into, as far as its high bits go along. */
function calculationAround(context: Code, node: Expression): Node {
  let whole: Node = node;
  for (const [parent] of ancestorsOf(context, node)) {
    if (parent.kind !== 'parenthesized' && !(parent.kind === 'binary' && COMBINERS.includes(parent.operator))) break;
    whole = parent;
  }
  return whole;
}

/** Whether the high bits are dropped: by `&`, by `toUnsigned`, or by a store into a typed list. */
function isMasked(context: Code, node: Expression): boolean {
  const { facts, parentOf } = context;
  const masks = (use: Node): boolean => {
    const parent = parentOf(use);
    if ((parent?.kind === 'binary' || parent?.kind === 'assignment') && parent.operator === '&') return true;
    const store = parent?.kind === 'assignment' && parent.target.kind === 'index' ? parent.target.target : undefined;
    const taker = parent?.kind === 'call' ? facts.members.get(parent.callee) : undefined;
    if (taker?.library.sdkName === 'typed_data' || (store && shapeOf(facts.typeOf(store)).dart === Form.Bytes))
      return true;
    return MASKS.includes(methodCalledOn(context, use)?.name ?? '');
  };
  const whole = calculationAround(context, node) as Expression;
  const parent = parentOf(whole);
  const kept = parent?.kind === 'assignment' ? mentionsOf(context, facts.locals.get(parent.target)) : [];
  const uses = usesOf(context, whole, { within: 'member' }).map((use) => use.node);
  return [...uses, ...kept].some((use) => masks(use) || masks(calculationAround(context, use)));
}

/** `hash = (hash << 5) - hash + unit` in a loop: the variable grows until bits fall off. */
function accumulates(context: Code, node: Binary): boolean {
  const variable = context.facts.locals.get(withoutParentheses(node.left));
  const whole = calculationAround(context, node);
  const assignment = context.parentOf(whole);
  const feedsItself =
    variable && assignment?.kind === 'assignment' && context.facts.locals.get(assignment.target) === variable;
  // With `|` alone, the code packs a known number of fields.
  const mixes = nodesBelow(whole).some(
    (part) => part.kind === 'identifier' && part !== node.left && context.facts.locals.get(part) === variable,
  );
  return (
    !!feedsItself &&
    mixes &&
    ancestorsOf(context, node).some(([{ kind }]) => kind === 'for' || kind === 'while' || kind === 'function')
  );
}

function describe(context: Code, node: Binary | PrefixOperation): string | undefined {
  if (node.kind === 'prefix')
    return isMasked(context, node)
      ? undefined
      : 'the result of ~ is negative, where JavaScript gives 32 bits with no sign';
  const distance = literalValue(context, node.right);
  if (distance !== undefined && distance >= JS_BITS)
    return `a shift by ${distance} works on 64 bits, where JavaScript has 32`;
  if (distance === 0) return `${node.operator} 0 changes nothing, where in JavaScript it cuts the number to 32 bits`;
  return node.operator === '<<' && accumulates(context, node) && !isMasked(context, node)
    ? 'this hash grows to 64 bits, where JavaScript cuts each shift to 32, so its value changes'
    : undefined;
}

function checkOperation(context: CodeContext, node: Binary | PrefixOperation): void {
  // A hash code may be anything, as long as it is the same within a run.
  if (!isCore(context.facts.typeOf(node), 'int') || context.member.name === 'hashCode') return;
  // `1 << 0` only starts a row of flags.
  if (node.kind === 'binary' && node.operator === '<<' && literalValue(context, node.right) === 0) return;
  const difference = describe(context, node);
  if (difference) context.report(WIDE_BIT_OPERATION, node, { message: `under Wasm ${difference}` });
}

function operators({ kinds }: Tokens): number[] {
  const found: number[] = [];
  for (const kind of [Token.Tilde, Token.LessLess])
    for (let at = kinds.indexOf(kind); at >= 0; at = kinds.indexOf(kind, at + 1)) found.push(at);
  for (let at = kinds.indexOf(Token.Greater); at >= 0; at = kinds.indexOf(Token.Greater, at + 1))
    if (kinds[at - 1] === Token.Greater && (kinds[at + 1] === Token.Integer || kinds[at + 1] === Token.OpenParen))
      found.push(at);
  return found;
}

export const wideBitOperation: Rule = {
  diagnostics: [WIDE_BIT_OPERATION],
  scope: 'web-only app',
  sniff: operators,
  matchers: [
    on(['binary'], checkOperation, ({ operator }) => SHIFTS.includes(operator)),
    on(['prefix'], checkOperation, ({ operator }) => operator === '~'),
  ],
};
