import type { Code } from '../../src/semantics/code.ts';
import { perMember } from '../../src/semantics/member-index.ts';
import { runsUnderWasm } from '../../src/semantics/reachability.ts';
import { comparedWith, methodCalledOn, readsOfValue, textOf } from '../../src/semantics/usage.ts';
import type { Expression, Node } from '../../src/syntax/ast.ts';
import type { Tokens } from '../../src/syntax/tokens.ts';
import { isCore } from '../../src/types/type.ts';
import { Token } from '../../wasm-runtime/token.ts';
import type { CodeContext, Diagnostic, Rule } from '../rule.ts';
import { mentioning } from '../triggers.ts';

const MINIFIED_TYPE_NAME: Diagnostic = {
  code: 130,
  name: 'minified-type-name',
  severity: 'warning',
  impact: 'runtime',
  help: 'Compare the types themselves, as in T == int, or test the value with is.',
  docsUrl: 'https://api.dart.dev/dart-core/Type/toString.html',
};

/** The names that only dart2js does not minify. A test for any other fails under both compilers. */
const KEPT_NAME = /^(?:(?:int|double|num|String|bool)\??$|(?:List|Map)(?:<|$))/;
const KEPT_LITERAL = /['"](?:(?:int|double|num|String|bool)\??['"]|(?:List|Map)[<'"])/;

const T_INTERPOLATED = Buffer.from('$T');
const SEARCHES = ['contains', 'startsWith'];

/** Whether a token is all that a string holds, as in `'$T'`, or ends its only interpolation. */
function endsString({ kinds, starts, ends }: Tokens, at: number): boolean {
  const tail = kinds[at + 1] === Token.CloseBrace ? at + 2 : at + 1;
  return kinds[tail] === Token.StringTail && ends[tail] - starts[tail] === 1;
}

function mayBeType(tokens: Tokens, at: number): boolean {
  const first = tokens.bytes[tokens.starts[at]];
  const isCapital = first >= 0x41 && first <= 0x5a;
  return isCapital || tokens.spells(at, 'runtimeType') || tokens.spells(at, 'type');
}

/** The last token of each expression that may be a `Type`, and is turned into text. */
function typeTexts(tokens: Tokens): number[] {
  const found: number[] = [];
  for (const at of tokens.findWord('toString'))
    if (tokens.kinds[at - 1] === Token.Dot && mayBeType(tokens, at - 2)) found.push(at - 2);
  for (const at of tokens.findWord('runtimeType')) if (endsString(tokens, at)) found.push(at);
  if (tokens.mayHave('T') && tokens.bytes.includes(T_INTERPOLATED))
    for (const at of tokens.findWord('T')) if (endsString(tokens, at)) found.push(at);
  return found.length > 0 && KEPT_LITERAL.test(tokens.ascii(0, tokens.bytes.length)) ? found : [];
}

const typeTextsOf: (context: Code) => Set<number> = perMember(({ file }) => new Set(typeTexts(file.unit.tokens)));

/** The expression that is the name of this type. */
function nameOf(context: CodeContext, type: Expression): Expression | undefined {
  const parent = context.parentOf(type);
  const method = methodCalledOn(context, type);
  return method?.name === 'toString' ? method.call : parent?.kind === 'string' ? parent : undefined;
}

function soughtIn(context: CodeContext, name: Expression): Expression[] {
  return readsOfValue(context, name).flatMap((read) => {
    const method = methodCalledOn(context, read);
    return method && SEARCHES.includes(method.name)
      ? method.call.arguments.map(({ value }) => value)
      : comparedWith(context, read);
  });
}

export const minifiedTypeName: Rule = {
  diagnostics: [MINIFIED_TYPE_NAME],
  sniff: typeTexts,
  triggers: { ...mentioning('toString'), string: ({ interpolations }) => interpolations.length > 0 },
  checkNode(context: CodeContext, node: Node): void {
    if ((node.kind !== 'identifier' && node.kind !== 'property') || !isCore(context.facts.typeOf(node), 'Type')) return;
    const name = nameOf(context, node);
    const kept =
      name &&
      soughtIn(context, name)
        .map((sought) => textOf(context, sought) ?? '')
        .find((text) => KEPT_NAME.test(text));
    if (!kept || !typeTextsOf(context).has(node.end - 1) || !runsUnderWasm(context, node)) return;
    context.report(MINIFIED_TYPE_NAME, name, {
      message: `a release build for Wasm minifies the name of this type, so this is never '${kept.replace(/<.*/s, '')}'`,
    });
  },
};
