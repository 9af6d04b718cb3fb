import { chosenCondition } from '../../src/program/conditions.ts';
import type { Node } from '../../src/syntax/ast.ts';
import type { CodeFix, FixContext, Refusal, Rewrite } from '../fix.ts';
import { replaceTokens } from '../rewrite.ts';

const ANY_WEB = 'dart.library.js_interop';

/** Only a name could tell the two uses apart, and a wrong guess would send Wasm down the path for 32-bit numbers. */
const MAY_TEST_NUMBERS: Refusal = {
  reason: `This is also the right test for JavaScript's numbers. If it means the web, use const bool.fromEnvironment('${ANY_WEB}').`,
};

/** The test may be what keeps the code away from that import's stub. */
function importsStubUnderWasm({ world, file }: FixContext): boolean {
  const { environment } = world;
  return file.library.links.some(
    ({ directive, condition }) => !condition && chosenCondition(environment, 'dart2js', directive),
  );
}

export const jsOnlyWebTestFix: CodeFix = {
  codes: [114],
  propose(context: FixContext, node: Node): Rewrite[] | Refusal {
    if (node.kind !== 'call') return [];
    if (context.facts.members.get(node.callee)?.name === 'identical') return MAY_TEST_NUMBERS;
    if (importsStubUnderWasm(context))
      return { reason: 'A conditional import of this library still gives Wasm its default. Change both together.' };
    const { file } = context;
    const name = node.arguments.find((argument) => !argument.name)?.value;
    if (name?.kind !== 'string') return [];
    const quote = file.unit.tokens.lexeme(name.start).at(-1);
    return [replaceTokens(context, name, name, `${quote}${ANY_WEB}${quote}`)];
  },
};
