// Types the rewritten libraries and repairs them, until nothing changes. Then drops the imports that are unused.

import type { Edit } from '../../../../rules/fix.ts';
import type { Library, SourceFile } from '../../../program/library.ts';
import type { Draft } from '../../draft.ts';
import { MemberCode, membersOf } from '../../member-code.ts';
import type { Renames } from '../mapping/fix-data.ts';
import { PACKAGE_WEB } from '../mapping/legacy.ts';
import { NOTES } from '../mapping/notes.ts';
import {
  codeEdits,
  helpersText,
  newPlan,
  type Rewritten,
  type Setting,
  withPrefix,
} from '../rewrite/rewrite-library.ts';
import { Rewriter } from '../rewrite/rewriter.ts';
import { markAccidentalOperator } from '../rewrite/untyped.ts';
import { settingOf, webPathOf, withTexts } from '../setting.ts';
import { edited } from '../text/edits.ts';
import { withoutUnusedImports } from '../text/imports.ts';
import { TODO } from '../text/todos.ts';
import { withoutDropped } from './null-tests.ts';
import { Repairer, resultTypeEdit } from './repairer.ts';
import { unusedHelperEdits, withoutLayout } from './unused-helpers.ts';

/** Each repair gives a type to the next link of a chain. The limit ends repairs that would undo each other. */
const MAX_ROUNDS = 16;

function repairLibrary(setting: Setting, library: Library, rewritten: Rewritten): [string, string][] {
  const plan = newPlan(setting, library, rewritten.quote);
  const edits = new Map(library.files.map((file): [SourceFile, Edit[]] => [file, []]));
  for (const member of membersOf(setting.types.world, library)) {
    const rewriter: Rewriter = new Rewriter(new MemberCode(member), plan, (_, node) => repairer.rewrite(node));
    const repairer: Repairer = new Repairer(rewriter, rewritten);
    const resultType = repairer.hasWork ? undefined : resultTypeEdit(rewriter);
    edits.get(member.scope.file)?.push(...(repairer.hasWork ? codeEdits(rewriter) : resultType ? [resultType] : []));
  }
  for (const note of plan.writer.notes) rewritten.notes.add(note);
  const [main] = library.files;
  const present = withoutLayout(setting.textOf(main));
  const missing = plan.writer.helpers.filter(
    ({ source }) => !present.includes(withoutLayout(withPrefix(source, rewritten.web))),
  );
  const isSettled = [...edits.values()].flat().length === 0;
  if (isSettled) edits.set(main, unusedHelperEdits(setting, library, rewritten));
  else rewritten.helpers.push(...missing);
  return [...edits].flatMap(([file, own]): [string, string][] => {
    const helpers = file === main && !isSettled ? helpersText(missing) : '';
    const text = withoutDropped(edited(setting.textOf(file), own));
    return own.length > 0 || helpers ? [[file.path, withPrefix(text + helpers, rewritten.web)]] : [];
  });
}

function markAccidentalOperators(setting: Setting, library: Library, { quote }: Rewritten): [string, string][] {
  const plan = newPlan(setting, library, quote);
  const members = membersOf(setting.types.world, library);
  return library.files.map((file) => {
    const own = members.filter(({ scope }) => scope.file === file);
    const edits = own.flatMap((member) =>
      codeEdits(new Rewriter(new MemberCode(member), plan, markAccidentalOperator)),
    );
    return [file.path, edited(setting.textOf(file), edits)];
  });
}

/** Runs `step` on each library, typed as it now is. */
function eachAgain(
  draft: Draft,
  all: readonly Rewritten[],
  renames: Renames,
  step: (setting: Setting, library: Library, one: Rewritten) => [string, string][],
): [Draft, Rewritten[]] {
  const world = draft.world([...all.map((one) => one.path), ...webPathOf(draft)], 'dart2js');
  const setting = settingOf(draft, world, renames);
  const results = all.map((one) => step(setting, world.names.program.libraryAt(one.path) as Library, one));
  return [withTexts(draft, results.flat()), all.filter((_, index) => results[index].length > 0)];
}

export function repaired(
  start: Draft,
  all: readonly Rewritten[],
  renames: Renames,
  usedDom: ReadonlySet<string>,
): Draft {
  let [draft, open] = [start, [...all]];
  for (let round = 0; round < MAX_ROUNDS && open.length > 0; round++)
    [draft, open] = eachAgain(draft, open, renames, repairLibrary);
  const untyped = all.filter(({ notes }) => notes.has(NOTES.untyped));
  if (untyped.length > 0) [draft] = eachAgain(draft, untyped, renames, markAccidentalOperators);
  [draft] = eachAgain(draft, all, renames, ({ types, textOf }, library, { quote, web, addedImports }) => {
    const isUnfinished = library.files.some((file) => textOf(file).includes(TODO));
    const keeps = isUnfinished ? [usedDom.has(library.path) ? PACKAGE_WEB : 'dart:js_interop'] : [];
    return [
      [
        library.path,
        withoutUnusedImports(
          { world: types.world, library },
          textOf(library.files[0]),
          quote,
          web,
          keeps,
          addedImports,
        ),
      ],
    ];
  });
  return draft;
}
