import type { Library, Link } from '../../src/program/library.ts';
import type { Program } from '../../src/program/program.ts';
import { importersOf, mayMention } from '../../src/program/readers.ts';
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
/** A library with more is a stand-in for a whole API, where a search for every stub would take longer than the check. */
const MANY_STUBS = 60;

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

/** The libraries outside a library's package that import it. */
function outsideImportersOf(library: Library): Library[] {
  return [...importersOf(library)].filter((importer) => importer.package !== library.package);
}

function checkLibrary(context: ProgramContext, library: Library): void {
  const { world } = context;
  const files = library.files.filter((file) => file.mayMention(THROW));
  const split = files.length > 0 ? splitTo(world.names.program, library) : undefined;
  if (!split) return;
  const members = files.flatMap((file) => membersHolding(world, file, file.unit.tokens.findWord('throw')));
  const importers = members.length > MANY_STUBS && !library.package?.isOwn ? outsideImportersOf(library) : undefined;
  const isSpelled = ({ name, owner }: Member): boolean =>
    name[0] === '_'
      ? !importers
      : (importers?.some((importer) => mayMention(importer, wordHash(name || (owner?.name ?? '')))) ?? true);
  for (const member of members.filter(isSpelled)) checkMember(context, member, split);
}

export const stubThrows: Rule = {
  diagnostics: [STUB_THROWS],
  checkProgram(context: ProgramContext): void {
    for (const library of candidatesOf(context.world.names.program)) checkLibrary(context, library);
  },
};
