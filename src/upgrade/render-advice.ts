import { relativePath } from '../project/paths.ts';
import { diffLines } from '../report/diff.ts';
import { printable } from '../report/printable.ts';
import type { Style } from '../report/text/style.ts';
import { counted, describeProblem } from '../report/wording.ts';
import type { Advice, VersionChange } from './advice.ts';

/** The table is for the packages that the user names or that have errors. The rest only follow. */
function tableOf({ report, direct, errorsBefore, errorsAfter }: Advice, style: Style): string[] {
  const isNotable = ({ package: name }: VersionChange): boolean =>
    direct.has(name) || errorsBefore.has(name) || errorsAfter.has(name);
  const notable = report.versions.filter(isNotable);
  const shown = notable.length > 0 ? notable : report.versions;
  if (shown.length === 0) return [];
  const rows = shown.map(({ package: name, from, to }) => {
    const [before, after] = [errorsBefore.get(name) ?? 0, errorsAfter.get(name) ?? 0];
    return [name, from ?? 'added', to ?? 'dropped', before + after > 0 ? `${before} -> ${after}` : ''].map(printable);
  });
  const table = [['Package', 'From', 'To', 'Errors'], ...rows];
  const widths = table[0].map((_, column) => Math.max(...table.map((row) => row[column].length)));
  const [heading, ...lines] = table.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column]))
      .join('  ')
      .trimEnd(),
  );
  const rest = report.versions.length - shown.length;
  const folded =
    rest > 0 ? [style.faint(`... and ${counted(rest, 'more change')} to the lock (--json lists them)`)] : [];
  return [style.heading(heading), ...lines, ...folded];
}

function summaryOf(
  { report, files, pubGet, errorsAfter, isLockAhead }: Advice,
  isApplied: boolean,
  style: Style,
): string[] {
  const { errors, versions, blocked, problems } = report;
  const read = problems.length > 0 ? ' that could be read' : '';
  const isUnasked = (name: string): boolean => !blocked.some((one) => one.package === name);
  const unasked = [...errorsAfter].reduce((sum, [name, count]) => sum + (isUnasked(name) ? count : 0), 0);
  const others = unasked > 0 ? [`Packages that you did not name have ${counted(unasked, 'error')}.`] : [];
  if (versions.length === 0) {
    const verdict =
      errors.before === 0
        ? `The dependencies${read} have no errors, so nothing needs an upgrade.`
        : `No upgrade lowers the ${counted(errors.before, 'error')} in dependencies.`;
    const pending = isLockAhead ? [`That is for the versions in pubspec.lock. Run \`${pubGet}\` to install them.`] : [];
    return [style.heading(verdict), ...others, ...pending];
  }
  const hasEdits = files.slice(0, -1).some(({ before, after }) => !before.equals(after));
  const written = hasEdits ? 'pubspec.yaml and pubspec.lock' : 'pubspec.lock';
  return [
    style.heading(`Errors in dependencies${read}: ${errors.before} now, ${errors.after} in a check on these versions.`),
    ...others,
    isApplied ? `Wrote ${written}. Run \`${pubGet}\` to install them.` : `Add --apply to write ${written}.`,
  ];
}

export function renderAdvice(advice: Advice, isApplied: boolean, style: Style): string {
  const { report, root, files, errorsAfter } = advice;
  const section = (heading: string, lines: string[]): string[] =>
    lines.length > 0 ? [style.heading(heading), ...lines.map((line) => `  ${printable(line)}`)] : [];
  const paragraphs = [
    tableOf(advice, style),
    files
      .slice(0, -1)
      .filter(({ before, after }) => !before.equals(after))
      .flatMap(({ path, before, after }) => diffLines(relativePath(root, path), String(before), String(after), style)),
    section(
      'Your code that the new versions break',
      report.breaks.map(({ path, line, column, message }) => `${path}:${line}:${column} ${message}`),
    ),
    section(
      'Errors that remain',
      report.blocked.map(
        (one) => `${one.package}, ${counted(errorsAfter.get(one.package) ?? 0, 'error')}: ${one.message}`,
      ),
    ),
    section(
      'Patches that a release makes needless',
      (report.needlessPatches ?? []).map(
        (one) =>
          `${one.package} ${one.version} is clean. Remove the override and ${one.path} with its note and diff, and move to that release.`,
      ),
    ),
    section('Some code could not be checked', report.problems.map(describeProblem)),
    summaryOf(advice, isApplied, style),
  ];
  return paragraphs.flatMap((lines) => (lines.length > 0 ? `${lines.join('\n')}\n` : [])).join('\n');
}

export function renderAdviceAsJson({ report }: Advice): string {
  return `${JSON.stringify(report, null, 2).split('\n').map(printable).join('\n')}\n`;
}
