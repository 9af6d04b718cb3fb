import type { Code } from '../../src/semantics/code.ts';
import { type Occurrence, usesOf } from '../../src/semantics/flow/track.ts';
import { perMember } from '../../src/semantics/member-index.ts';
import { comparedWith, methodCalledOn, textOf } from '../../src/semantics/surroundings.ts';
import type { Expression } from '../../src/syntax/ast.ts';
import type { Tokens } from '../../src/syntax/tokens.ts';
import { isCore } from '../../src/types/type.ts';
import { Token } from '../../wasm-runtime/token.ts';
import { on, onCall } from '../match.ts';
import type { CodeContext, Diagnostic, Rule } from '../rule.ts';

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
const SEARCHES = ['contains', 'startsWith'];
/** The first two bytes of each name that is kept. */
const BEGINNINGS: ReadonlySet<number> = new Set(
  ['in', 'do', 'nu', 'St', 'bo', 'Li', 'Ma'].map((text) => Buffer.from(text).readUint16BE()),
);

function hasKeptName(tokens: Tokens): boolean {
  const { kinds, starts, bytes } = tokens;
  for (let at = kinds.indexOf(Token.String); at >= 0; at = kinds.indexOf(Token.String, at + 1)) {
    const from = starts[at] + 1;
    if (BEGINNINGS.has((bytes[from] << 8) | bytes[from + 1]) && KEPT_NAME.test(tokens.ascii(from, tokens.ends[at] - 1)))
      return true;
  }
  return false;
}

/** Where a value is turned into text, in a file that spells one of the names. */
function conversionsToText(tokens: Tokens): number[] {
  const found = tokens.findWord('toString');
  const { kinds, starts, ends } = tokens;
  for (let at = kinds.indexOf(Token.StringTail); at >= 0; at = kinds.indexOf(Token.StringTail, at + 1))
    if (ends[at] - starts[at] === 1) found.push(at);
  return found.length > 0 && hasKeptName(tokens) ? found : [];
}

const spellsKeptName: (context: Code) => boolean = perMember(({ file }) => hasKeptName(file.unit.tokens));

function soughtIn({ code, node }: Occurrence): string[] {
  const method = methodCalledOn(code, node);
  const sought =
    method && SEARCHES.includes(method.name)
      ? method.call.arguments.map(({ value }) => value)
      : comparedWith(code, node);
  return sought.flatMap((one) => textOf(code, one) ?? []);
}

/** `name` is the text of `type`. */
function checkName(context: CodeContext, type: Expression, name: Expression): void {
  if (!isCore(context.facts.typeOf(type), 'Type') || !spellsKeptName(context)) return;
  const kept = usesOf(context, name)
    .flatMap(soughtIn)
    .find((text) => KEPT_NAME.test(text));
  if (kept)
    context.report(MINIFIED_TYPE_NAME, name, {
      message: `a release build for Wasm minifies the name of this type, so this is never '${kept.replace(/<.*/s, '')}'`,
    });
}

export const minifiedTypeName: Rule = {
  diagnostics: [MINIFIED_TYPE_NAME],
  sniff: conversionsToText,
  matchers: [
    onCall(
      ['toString'],
      (context, node) => node.callee.kind === 'property' && checkName(context, node.callee.target, node),
    ),
    on(
      ['string'],
      (context, node) => checkName(context, node.interpolations[0], node),
      ({ interpolations, end }, { scope }) => {
        const { starts, ends } = scope.file.unit.tokens;
        return interpolations.length === 1 && ends[end - 1] - starts[end - 1] === 1;
      },
    ),
  ],
};
