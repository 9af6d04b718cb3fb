import { expect } from 'vitest';
import { type AnalysisOptions, Session } from '../../src/check/session.ts';
import { nodesIn, walk } from '../../src/syntax/walk.ts';
import { codeOf, inferMember } from '../../src/types/infer/members.ts';
import { spell } from '../../src/types/spell.ts';
import { analysisOptions, filesOf, type Source } from '../rules/harness.ts';

function factsAbout(facts, node): string {
  const local = facts.locals.get(node);
  const sources = local?.sources.map((source) => source?.start);
  return [node.start, spell(facts.typeOf(node)), facts.members.get(node)?.name, local?.token, sources].join();
}

/**
 * Asserts, for each `// is TYPE` in the first file, the type of the last expression statement that starts on its line.
 * Inference on demand must give the same, unless it says that it missed dead code.
 */
export function expectTypes(source: Source, options: AnalysisOptions = {}): void {
  const { program, world } = new Session(analysisOptions(source, options));
  const [file] = program.libraries[0].files;
  const types = new Map<number, string>();
  for (const entity of file.declarations.map((declaration) => world.entityOf(declaration))) {
    if (entity.entity === 'alias') continue;
    for (const member of entity.entity === 'class' ? entity.members : [entity]) {
      const code = codeOf(member);
      const facts = inferMember(member, code);
      const onDemand = inferMember(member, code, 'on demand');
      const nodes = nodesIn(code).reverse();
      const told = nodes.map((node) => factsAbout(onDemand, node));
      if (!onDemand.missesDeadCode) expect(told).toEqual(nodes.map((node) => factsAbout(facts, node)));
      for (const root of code) {
        walk(root, (node) => {
          if (node.kind !== 'expressionStatement') return;
          types.set(file.positions.lineOf(file.unit.tokens.starts[node.start]), spell(facts.typeOf(node.expression)));
        });
      }
    }
  }
  expect(file.unit.faults).toEqual([]);
  const lines = Object.values(filesOf(source))[0].split('\n');
  const inferred = lines.map((line, index) => line.replace(/\/\/ is .*/, () => `// is ${types.get(index + 1)}`));
  expect(lines.some((line) => line.includes('// is '))).toBe(true);
  expect(inferred.join('\n')).toBe(lines.join('\n'));
}
