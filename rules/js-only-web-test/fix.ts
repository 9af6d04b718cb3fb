import { chosenCondition } from '../../src/program/conditions.ts';
import type { Node } from '../../src/syntax/ast.ts';
import { has, Modifier } from '../../src/syntax/declaration-ast.ts';
import type { CodeFix, FixContext, Refusal, Rewrite } from '../fix.ts';
import { replaceTokens } from '../rewrite.ts';

const ANY_WEB = 'dart.library.js_interop';

function isInConstDeclaration({ file, member, parentOf }: FixContext, node: Node): boolean {
  for (let outer = parentOf(node); outer; outer = parentOf(outer))
    if (outer.kind === 'localVariables' && file.unit.tokens.lexeme(outer.start) === 'const') return true;
  return member.node.kind === 'variable' && has(member.node, Modifier.Const);
}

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
    if (importsStubUnderWasm(context))
      return { reason: 'A conditional import of this library still gives Wasm its default. Change both together.' };
    const { world, file, facts, sourceOf } = context;
    if (facts.members.get(node.callee)?.name === 'identical') {
      const bool = sourceOf(world.core('bool'));
      const keyword = isInConstDeclaration(context, node) ? '' : 'const ';
      return bool ? [replaceTokens(context, node, node, `${keyword}${bool}.fromEnvironment('${ANY_WEB}')`)] : [];
    }
    const name = node.arguments.find((argument) => !argument.name)?.value;
    if (name?.kind !== 'string') return [];
    const quote = file.unit.tokens.lexeme(name.start).at(-1);
    return [replaceTokens(context, name, name, `${quote}${ANY_WEB}${quote}`)];
  },
};
