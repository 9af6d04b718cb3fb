import { decode } from '../fix/encoding.ts';
import type { FileChange } from '../fix/own-files.ts';
import { relativePath } from '../project/paths.ts';
import { diffLines } from '../report/diff.ts';
import { printable } from '../report/printable.ts';
import { successorAdvice, successorOf } from '../report/successors.ts';
import type { Style } from '../report/text/style.ts';
import { counted, describeProblem } from '../report/wording.ts';
import type { Patch, PatchPlan } from './model.ts';

function verdictOf({ name, version, faults, changes }: Patch): string {
  const state = faults.length === 0 ? 'is whole' : `needs hands in ${counted(faults.length, 'place')}`;
  return printable(
    `The patch of ${[name, version].filter(Boolean).join(' ')} changes ${counted(changes.length, 'file')}, and ${state}.`,
  );
}

export function renderPatches(
  { root, patches, overrides, pubGet }: PatchPlan,
  isApplied: boolean,
  style: Style,
): string {
  const section = (heading: string, lines: readonly string[]): string[] =>
    lines.length > 0 ? [style.heading(heading), ...lines.map((line) => `  ${printable(line)}`)] : [];
  const diff = (name: string, { before, after }: FileChange): string[] =>
    diffLines(name, String(decode(before)), String(decode(after)), style);
  const folders = patches.map(({ folder }) => relativePath(root, folder));
  const written = printable(
    `${folders.join(', ')}, with a note, a diff and an override${patches.length > 1 ? ' each' : ''}`,
  );
  const paragraphs = [
    ...patches.map(({ changes }, index) => changes.flatMap((one) => diff(`${folders[index]}/${one.path}`, one))),
    overrides.flatMap((one) => diff(relativePath(root, one.path), one)),
    ...patches.flatMap(({ name, faults, notes }) => [
      section(
        `Left for you in ${name}:`,
        faults.map(({ reason, ...place }) => describeProblem({ ...place, message: reason })),
      ),
      section(`Behaviour that changes in ${name}:`, notes),
    ]),
    [
      ...patches.flatMap((patch) => [style.heading(verdictOf(patch)), successorAdvice(patch.name) ?? []].flat()),
      isApplied ? `Wrote ${written}. Run \`${pubGet}\`, then your tests.` : `Add --apply to write ${written}.`,
    ],
  ];
  return paragraphs.flatMap((lines) => (lines.length > 0 ? `${lines.join('\n')}\n` : [])).join('\n');
}

export function patchesAsJson({ root, patches }: PatchPlan, isApplied: boolean): string {
  const report = {
    schemaVersion: 1,
    applied: isApplied,
    patches: patches.map(({ name, version, folder, faults, notes }) => ({
      package: name,
      version: version ?? null,
      path: relativePath(root, folder),
      whole: faults.length === 0,
      left: faults,
      notes,
      successor: successorOf(name),
    })),
  };
  return `${JSON.stringify(report, null, 2).split('\n').map(printable).join('\n')}\n`;
}
