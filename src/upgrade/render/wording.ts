// What the text and the page both say. It holds packages' text as it came, which each of them has to escape.
import { relativePath } from '../../project/paths.ts';
import { diffLines } from '../../report/diff.ts';
import type { Style } from '../../report/text/style.ts';
import { counted, describeProblem } from '../../report/wording.ts';
import type { Advice } from '../advice.ts';
import type { FileChange } from '../apply.ts';
import type { ChangelogEntry } from '../changelog/breaking-entries.ts';
import type { MajorStep } from '../major-steps.ts';
import type { WhatIf } from '../what-if.ts';

export interface Section {
  heading: string;
  lines: string[];
}

export const REMAINING_HEADING: string = 'Errors that remain';

export const MAJOR_STEPS_HEADING: string = 'Major steps';

export const MAJOR_STEPS_WARNING: string =
  'These change your mobile app too, as all platforms share one lock. Only the web build was checked.';

const CHANGELOG_NOTES: Record<MajorStep['changelog'], string> = {
  breaking: 'Its changelog marks as breaking:',
  unmarked: 'Its changelog marks nothing as breaking.',
  silent: 'Its changelog says nothing of these versions.',
  missing: 'Its archive has no changelog.',
};

/** A step's line, as many entries as `limit` allows, and a count of the others. */
export function describeStep(
  step: MajorStep,
  limit: number,
): { title: string; entries: ChangelogEntry[]; rest: string[] } {
  // What an indirect dependency does not even mark would bury what matters.
  const isShown = step.direct || step.changelog === 'breaking';
  const entries = isShown ? step.entries.slice(0, limit) : [];
  const more = isShown ? step.entries.length - entries.length + step.omitted : 0;
  const note =
    CHANGELOG_NOTES[step.changelog] + (step.changelog === 'unmarked' && entries.length > 0 ? ' It says:' : '');
  return {
    title: `${step.package} ${step.from} to ${step.to}${step.direct ? '' : ', an indirect dependency'}. ${note}`,
    entries,
    rest: more > 0 ? [`and ${more} more`] : [],
  };
}

export function whatIfSection({ dart, flutter, caveats }: WhatIf): Section {
  return { heading: `If you had ${flutter ? `Flutter ${flutter} with ` : ''}Dart ${dart}`, lines: caveats };
}

function editedPubspecs({ files }: Advice): FileChange[] {
  return files.slice(0, -1).filter(({ before, after }) => !before.equals(after));
}

export function pubspecDiff(advice: Advice, style: Style): string[] {
  return editedPubspecs(advice).flatMap(({ path, before, after }) =>
    diffLines(relativePath(advice.root, path), String(before), String(after), style),
  );
}

/** What is left to do after the upgrade, other than the errors that remain. */
export function leftoverSections({ report }: Advice): Section[] {
  const sections = [
    {
      heading: 'Security advisories on the new versions',
      lines: (report.advisories ?? []).map(
        (one) => `${one.package} ${one.version}: ${one.id} ${one.summary}${one.url ? ` (${one.url})` : ''}`,
      ),
    },
    {
      heading: 'Packages that change their source',
      lines: report.versions.flatMap((one) => (one.source ? `${one.package} ${one.to} comes from ${one.source}` : [])),
    },
    { heading: 'Warnings', lines: (report.warnings ?? []).map(({ message }) => message) },
    {
      heading: 'Your code that the new versions break',
      lines: report.breaks.map(({ path, line, column, message }) => `${path}:${line}:${column} ${message}`),
    },
    {
      heading: 'Patches that a release makes needless',
      lines: (report.needlessPatches ?? []).map(
        (one) =>
          `${one.package} ${one.version} is clean. Remove the override and ${one.path} with its note and diff, and move to that release.`,
      ),
    },
    { heading: 'Some code could not be checked', lines: report.problems.map(describeProblem) },
  ];
  return sections.filter(({ lines }) => lines.length > 0);
}

/** The outcome in a sentence, and then what qualifies it. */
export function verdictOf({ report, errorsAfter }: Advice): string[] {
  const { errors, failures, versions, blocked, problems } = report;
  const read = problems.length > 0 ? ' that could be read' : '';
  const isUnasked = (name: string): boolean => !blocked.some((one) => one.package === name);
  const unasked = [...errorsAfter].reduce((sum, [name, count]) => sum + (isUnasked(name) ? count : 0), 0);
  const others = unasked > 0 ? [`Packages that you did not name have ${counted(unasked, 'error')}.`] : [];
  const certain =
    failures.before + failures.after > 0
      ? [`Certain failures among them, which build and then throw: ${failures.before} now, ${failures.after} after.`]
      : [];
  if (versions.length > 0)
    return [
      `Errors in dependencies${read}: ${errors.before} now, ${errors.after} in a check on these versions.`,
      ...certain,
      ...others,
    ];
  if (errors.before === 0) return [`The dependencies${read} have no errors, so nothing needs an upgrade.`];
  return [`No upgrade lowers the ${counted(errors.before, 'error')} in dependencies.`, ...certain, ...others];
}

export function nextStepsOf(advice: Advice, isApplied: boolean): string[] {
  const { report, pubGet, isLockAhead, usesFlutter } = advice;
  const hasChanges = report.versions.length > 0;
  if (report.whatIf)
    return hasChanges ? ['To take these versions, install that SDK and run `wasmcheck upgrade` again.'] : [];
  const newerSdk = report.blocked.some(({ reason }) => reason === 'needs-sdk')
    ? [`Add --${usesFlutter ? 'flutter' : 'dart'}-version=X.Y to see what a newer SDK would allow.`]
    : [];
  if (!hasChanges) {
    const pending = isLockAhead ? [`That is for the versions in pubspec.lock. Run \`${pubGet}\` to install them.`] : [];
    return [...pending, ...newerSdk];
  }
  const written = editedPubspecs(advice).length > 0 ? 'pubspec.yaml and pubspec.lock' : 'pubspec.lock';
  return [
    ...newerSdk,
    isApplied ? `Wrote ${written}. Run \`${pubGet}\` to install them.` : `Add --apply to write ${written}.`,
  ];
}
