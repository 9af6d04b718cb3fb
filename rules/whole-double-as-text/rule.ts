import { holdersOf, type Occurrence } from '../../src/semantics/flow/track.ts';
import { methodCalledOn, textOf } from '../../src/semantics/surroundings.ts';
import type { Expression } from '../../src/syntax/ast.ts';
import type { Tokens } from '../../src/syntax/tokens.ts';
import { isCore } from '../../src/types/type.ts';
import { Token } from '../../wasm-runtime/token.ts';
import { on, onCall } from '../match.ts';
import type { CodeContext, Diagnostic, Rule } from '../rule.ts';

const WHOLE_DOUBLE_AS_TEXT: Diagnostic = {
  code: 145,
  name: 'whole-double-as-text',
  severity: 'warning',
  impact: 'runtime',
  help: 'Choose the digits with toStringAsFixed(), or convert with round() first.',
  docsUrl: 'https://dart.dev/resources/language/number-representation',
};

const SEARCHES = ['split', 'contains', 'indexOf', 'lastIndexOf'];
const READERS = ['Uri', 'int'];

/** What a program does with the text, in words, if it reads it as data. */
function readerOf({ code, node, path }: Occurrence): string | undefined {
  const { facts, parentOf } = code;
  const search = path.length === 0 ? methodCalledOn(code, node) : undefined;
  const sought = search && SEARCHES.includes(search.name) ? search.call.arguments[0]?.value : undefined;
  if (sought?.kind === 'string' && textOf(code, sought) === '.') return 'is searched for the point';
  const parent = parentOf(node);
  const owner =
    parent?.kind === 'call' && parent.callee !== node ? facts.members.get(parent.callee)?.owner?.coreName : undefined;
  if (!owner || !READERS.includes(owner) || !code.file.unit.tokens.spells(parent?.start ?? 0, owner)) return undefined;
  return owner === 'Uri' ? 'goes into a URL' : 'is parsed as an int';
}

function checkText(context: CodeContext, value: Expression, text: Expression): void {
  if (!isCore(context.facts.typeOf(value), 'double')) return;
  const reader = holdersOf(context, text, { within: 'member' })
    .map(readerOf)
    .find((one) => one);
  if (reader)
    context.report(WHOLE_DOUBLE_AS_TEXT, value, {
      message: `under Wasm a whole double is printed as '2.0' and not '2', and this text ${reader}`,
    });
}

function readersOfText(tokens: Tokens): number[] {
  const { kinds } = tokens;
  const searches = SEARCHES.flatMap((name) => tokens.findWord(name)).filter(
    (at) => tokens.ends[at + 2] - tokens.starts[at + 2] <= "r'.'".length,
  );
  return [
    ...searches,
    ...tokens.findWord('Uri'),
    ...tokens.findWord('int').filter((at) => kinds[at + 1] === Token.Dot),
  ];
}

export const wholeDoubleAsText: Rule = {
  diagnostics: [WHOLE_DOUBLE_AS_TEXT],
  scope: 'web-only app',
  sniff: readersOfText,
  matchers: [
    onCall(
      ['toString'],
      (context, node) => node.callee.kind === 'property' && checkText(context, node.callee.target, node),
    ),
    on(
      ['string'],
      (context, node) => {
        for (const part of node.interpolations) checkText(context, part, node);
      },
      ({ interpolations }) => interpolations.length > 0,
    ),
  ],
};
