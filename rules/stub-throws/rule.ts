import type { Library, Link } from '../../src/program/library.ts';
import type { Program } from '../../src/program/program.ts';
import { factsOf } from '../../src/semantics/code.ts';
import { membersHolding } from '../../src/semantics/flow/library-answers.ts';
import { thrownOf } from '../../src/semantics/reach/handlers.ts';
import { unconditionalThrowIn } from '../../src/semantics/stubs.ts';
import { describeSplit, splitsCompilers, splitTo, uriForJs } from '../../src/semantics/wasm-only.ts';
import type { Member } from '../../src/types/member.ts';
import { displayName } from '../../src/types/spell.ts';
import { wordHash } from '../../wasm-runtime/word-filter.ts';
import type { Diagnostic, ProgramContext, Rule } from '../rule.ts';

const STUB_THROWS: Diagnostic = {
  code: 147,
  name: 'stub-throws',
  severity: 'warning',
  impact: 'runtime',
  help: 'Give Wasm the web file too: move it to package:web, and choose it with dart.library.js_interop.',
  docsUrl: 'https://dart.dev/interop/js-interop/package-web#conditional-imports',
};

const THROW = wordHash('throw');

/** The files that a condition gives to Wasm alone, and those of their packages that they export. */
function candidatesOf(program: Program): Set<Library> {
  const candidates = new Set<Library>();
  for (const { links, package: owner } of program.libraries) {
    if (owner?.origin === 'sdk') continue;
    for (const link of links)
      if (link.target && !link.sdkName && splitsCompilers(program, link)) candidates.add(link.target);
  }
  for (const library of candidates)
    for (const { directive, target, sdkName } of library.links)
      if (directive.kind === 'export' && target && !sdkName && target.package === library.package)
        candidates.add(target);
  return candidates;
}

function checkMember({ world, contextOf, reach }: ProgramContext, member: Member, split: Link): void {
  const { file } = member.scope;
  const { program } = world.names;
  const thrown = unconditionalThrowIn(file.unit, member.node);
  if (!thrown || !reach().isCalled(member)) return;
  const throws = thrownOf(factsOf(member).typeOf(thrown.operand));
  if (!reach().wayOfError(file, thrown, throws)) return;
  contextOf(file).report(STUB_THROWS, thrown, {
    message: `'${displayName(member)}' is called, and under Wasm it only throws: ${describeSplit(program, split)}, so only dart2js gets '${uriForJs(program, split)}'`,
    throws,
  });
}

export const stubThrows: Rule = {
  diagnostics: [STUB_THROWS],
  checkProgram(context: ProgramContext): void {
    const { world } = context;
    for (const library of candidatesOf(world.names.program)) {
      const files = library.files.filter((file) => file.mayMention(THROW));
      const split = files.length > 0 ? splitTo(world.names.program, library) : undefined;
      if (!split) continue;
      for (const file of files)
        for (const member of membersHolding(world, file, file.unit.tokens.findWord('throw')))
          checkMember(context, member, split);
    }
  },
};
