import { runsUnderWasm } from '../../src/semantics/reachability.ts';
import type { Node } from '../../src/syntax/ast.ts';
import type { Tokens } from '../../src/syntax/tokens.ts';
import type { Member } from '../../src/types/member.ts';
import { spell } from '../../src/types/spell.ts';
import { Token } from '../../wasm-runtime/token.ts';
import { type CodeContext, type Diagnostic, type Rule, tokenSpan } from '../rule.ts';
import { mentioning } from '../triggers.ts';

const STRIPPED_TO_STRING: Diagnostic = {
  code: 131,
  name: 'stripped-to-string',
  severity: 'warning',
  impact: 'runtime',
  help: 'Build the text from the properties, such as toARGB32() of a Color.',
  docsUrl: 'https://github.com/flutter/flutter/issues/159686',
};

const PARSERS = ['split', 'substring', 'replaceAll', 'replaceFirst', 'indexOf', 'contains'];

/** Typing a widget is dear, so a file counts only if it names one of the classes whose text people take apart. */
const VALUE_CLASSES =
  'Color MaterialColor FontWeight Size Offset Rect Radius Alignment EdgeInsets TextDecoration IconData TimeOfDay'.split(
    ' ',
  );

/** Their subtypes keep `toString`, or have a short one under dart2js too. */
const EXEMPT = ['Locale', 'Key', 'Error', 'Exception', 'Diagnosticable', 'DiagnosticsNode'];

/** The `toString` of each `.toString().split(` and the like. `split('.')` is the idiom for enums, and fits only a `FontWeight`. */
function parsedTexts(tokens: Tokens): number[] {
  if (!tokens.mayHave('toString') || !VALUE_CLASSES.some((name) => tokens.mayHave(name))) return [];
  const isParsed = (at: number): boolean =>
    tokens.kinds[at + 3] === Token.Dot &&
    PARSERS.some((name) => tokens.spells(at + 4, name)) &&
    (tokens.stringValue(tokenSpan(at + 6)) !== '.' || tokens.mayHave('FontWeight'));
  const found = tokens.findWord('toString').filter(isParsed);
  return found.length > 0 && VALUE_CLASSES.some((name) => tokens.findWord(name).length > 0) ? found : [];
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

export const strippedToString: Rule = {
  diagnostics: [STRIPPED_TO_STRING],
  sniff: parsedTexts,
  triggers: mentioning('toString'),
  checkNode(context: CodeContext, node: Node): void {
    if (node.kind !== 'property' || node.name !== 'toString') return;
    const type = context.facts.typeOf(node.target);
    const member = context.facts.members.get(node);
    if (!member || !isStripped(member) || !parsedTexts(context.file.unit.tokens).includes(node.end - 1)) return;
    if (!runsUnderWasm(context, node)) return;
    context.report(STRIPPED_TO_STRING, node, {
      message: `Flutter's release build for Wasm strips toString() of '${spell(type)}', so this takes "Instance of ..." apart`,
    });
  },
};
