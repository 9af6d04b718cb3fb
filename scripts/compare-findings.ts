// Shows the findings that this checkout adds and removes on some projects, against a revision or another build.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { installedPath } from '../src/project/installation.ts';
import { UsageError } from '../src/project/model.ts';
import { statOf } from '../src/project/stamps.ts';
import { buildRevision, commandIn, reportOf } from './compare-findings/builds.ts';
import { type Difference, differenceOf, projectLines, totalLines } from './compare-findings/difference.ts';

const USAGE = 'Usage: npm run compare-findings -- REVISION|BUILD PROJECT... [--flag=FLAG]...';

/** npm runs a script in the checkout, wherever it was started. */
function resolve(name: string): string {
  return path.resolve(process.env.INIT_CWD ?? '.', name);
}

function isFolder(name: string): boolean {
  return statOf(resolve(name))?.isDirectory() ?? false;
}

function readArguments(): { base: string; projects: string[]; flags: string[] } {
  try {
    const { values, positionals } = parseArgs({
      allowPositionals: true,
      options: { flag: { type: 'string', multiple: true } },
    });
    const [base, ...projects] = positionals;
    if (projects.length === 0) throw new Error('Name what to compare against, and at least one project.');
    const missing = projects.find((project) => !isFolder(project));
    if (missing !== undefined) throw new Error(`${missing} is no folder. Name the folder of a project.`);
    return { base, projects, flags: values.flag ?? [] };
  } catch (error) {
    throw new UsageError(`${(error as Error).message}\n${USAGE}`);
  }
}

/** Prints one project's part. Undefined if a build gave no report. */
function compareProject(
  project: string,
  commands: readonly string[],
  flags: readonly string[],
): Difference | undefined {
  const [before, after] = commands.map((command) => reportOf(command, resolve(project), flags));
  if (typeof before === 'string' || typeof after === 'string') {
    console.log(`${project}: not compared`);
    if (typeof before === 'string') console.log(`  before: ${before}`);
    if (typeof after === 'string') console.log(`  after: ${after}`);
    return undefined;
  }
  const difference = differenceOf(before.findings, after.findings);
  console.log(projectLines(project, difference).join('\n'));
  if (before.problems.length + after.problems.length > 0)
    console.log(`  incomplete, with problems: ${before.problems.length} before, ${after.problems.length} after`);
  return difference;
}

const scratch: string = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'wasmcheck-compare-')));
try {
  const { base, projects, flags } = readArguments();
  if (!isFolder(base)) buildRevision(base, scratch);
  const commands = [isFolder(base) ? resolve(base) : scratch, installedPath()].map(commandIn);
  const differences = projects.flatMap((project) => compareProject(project, commands, flags) ?? []);
  console.log(`\n${totalLines(differences).join('\n')}`);
  if (differences.length < projects.length)
    throw new UsageError(`${projects.length - differences.length} of the projects could not be compared; see above.`);
} catch (error) {
  if (!(error instanceof UsageError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
