import type { Tokens } from '../../src/syntax/tokens.ts';
import type { Member } from '../../src/types/member.ts';
import { spell } from '../../src/types/spell.ts';
import { Token } from '../../wasm-runtime/token.ts';
import { type Named, onName } from '../match.ts';
import { type CodeContext, type Diagnostic, type Rule, tokenSpan } from '../rule.ts';

const STRIPPED_TO_STRING: Diagnostic = {
  code: 131,
  name: 'stripped-to-string',
  severity: 'warning',
  impact: 'runtime',
  help: 'Build the text from the properties, such as toARGB32() of a Color.',
  docsUrl: 'https://github.com/flutter/flutter/issues/159686',
};

const PARSERS = ['split', 'substring', 'replaceAll', 'replaceFirst', 'indexOf', 'contains'];

/** Typing a widget is dear, so the tokens must point to one of the classes whose text people take apart. */
const VALUE_CLASSES =
  'Color MaterialColor FontWeight Size Offset Rect Radius Alignment EdgeInsets TextDecoration IconData TimeOfDay'.split(
    ' ',
  );

/** Their subtypes keep `toString`, or have a short one under dart2js too. */
const EXEMPT = ['Locale', 'Key', 'Error', 'Exception', 'Diagnosticable', 'DiagnosticsNode'];

const VALUE_TEXT = new RegExp(`0x|${VALUE_CLASSES.join('|')}`);

/** Whether the file declares this name with a value class, as in `Color? tint` or `tint = Color(`. */
function isDeclaredAsValue(tokens: Tokens, name: number): boolean {
  const isValueClass = (at: number): boolean => VALUE_CLASSES.some((word) => tokens.spells(at, word));
  return (
    tokens.kinds[name] >= Token.Identifier &&
    tokens
      .findWord(tokens.lexeme(name))
      .some(
        (at) =>
          isValueClass(tokens.kinds[at - 1] === Token.Question ? at - 2 : at - 1) ||
          (tokens.kinds[at + 1] === Token.Equal && isValueClass(at + 2)),
      )
  );
}

/** The `toString` of each `.toString().split(` and the like, where the receiver or the argument suggests a value class. */
function parsedTexts(tokens: Tokens): number[] {
  if (!tokens.mayHave('toString') || !PARSERS.some((name) => tokens.mayHave(name))) return [];
  return tokens
    .findWord('toString')
    .filter(
      (at) =>
        tokens.kinds[at + 3] === Token.Dot &&
        PARSERS.some((name) => tokens.spells(at + 4, name)) &&
        (VALUE_TEXT.test(tokens.stringValue(tokenSpan(at + 6)) ?? '') || isDeclaredAsValue(tokens, at - 2)),
    );
}

function isStripped({ owner, library }: Member): boolean {
  if (owner?.node.kind !== 'class' || (library.sdkName !== 'ui' && library.package?.name !== 'flutter')) return false;
  const classes = new Set([owner]);
  for (const { supertypes } of classes) {
    const { superclass, mixins, interfaces } = supertypes.get();
    for (const { info } of [...(superclass ? [superclass] : []), ...mixins, ...interfaces]) classes.add(info);
  }
  return ![...classes].some(({ name }) => EXEMPT.includes(name));
}

function checkToString(context: CodeContext, node: Named): void {
  const member = context.facts.members.get(node);
  if (node.kind !== 'property' || !member || !isStripped(member)) return;
  if (!parsedTexts(context.file.unit.tokens).includes(node.end - 1)) return;
  context.report(STRIPPED_TO_STRING, node, {
    message: `Flutter's release build for Wasm strips toString() of '${spell(context.facts.typeOf(node.target))}', so this takes "Instance of ..." apart`,
  });
}

export const strippedToString: Rule = {
  diagnostics: [STRIPPED_TO_STRING],
  sniff: parsedTexts,
  matchers: [onName(['toString'], checkToString)],
};
