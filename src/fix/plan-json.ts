import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { relativePath } from '../project/paths.ts';
import { decode } from './encoding.ts';
import type { FileChange } from './own-files.ts';
import type { FixPlan } from './plan-fixes.ts';

function patchOf(root: string, { path, before, after }: FileChange): string {
  const name = relativePath(root, path);
  const [old, fixed] = [before, after].map((bytes) => decode(bytes).toString());
  return createTwoFilesPatch(`a/${name}`, `b/${name}`, old, fixed, undefined, undefined, {
    context: 3,
    headerOptions: FILE_HEADERS_ONLY,
  });
}

/** The plan for programs. Paths are from the project's root, as in a check's report. */
export function planAsJson(plan: FixPlan, isApplied: boolean): string {
  const { root, changes, fixCount, left, migrated, foreignCount, problems } = plan;
  const whole = migrated.filter(({ isWhole }) => isWhole).length;
  const report = {
    schemaVersion: 1,
    applied: isApplied,
    fixed: fixCount,
    changes: changes.map((change) => ({ path: relativePath(root, change.path), diff: patchOf(root, change) })),
    left: left.map((one) => ({ ...one, path: relativePath(root, one.path) })),
    migration: {
      whole,
      needHands: migrated.length - whole,
      files: migrated.map(({ path, isWhole, notes }) => ({ path: relativePath(root, path), whole: isWhole, notes })),
    },
    findingsInDependencies: foreignCount,
    problems,
  };
  return `${JSON.stringify(report, undefined, 2)}\n`;
}
