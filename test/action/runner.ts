// Runs the steps of action.yml as GitHub's runner would, as far as that file needs.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { load } from 'js-yaml';
import { installedPath } from '../../src/project/installation.ts';
import { folderWith } from '../cli/harness.ts';

export const ACTION = load(fs.readFileSync(installedPath('action.yml'), 'utf8'));

/** The action's expressions are JavaScript too, once their names are looked up. */
function evaluate(template, context) {
  const [, expression] = /^\$\{\{(.*)\}\}$/.exec(template) ?? [];
  if (expression === undefined) return template;
  const lookUp = (name) => {
    const keys = name.split('.');
    if (keys[0] !== 'steps' && !(keys[1] in context[keys[0]])) throw new Error(`${name} is not defined`);
    return JSON.stringify(keys.reduce((value, key) => value?.[key], context) ?? '');
  };
  return new Function('cancelled', `return ${expression.replace(/\w+(\.[\w-]+)+/g, lookUp)}`)(() => false);
}

function evaluateAll(templates = {}, context) {
  return Object.fromEntries(Object.entries(templates).map(([name, template]) => [name, evaluate(template, context)]));
}

function bash(script, options) {
  return new Promise((resolve) => {
    execFile('bash', ['--noprofile', '--norc', '-eo', 'pipefail', '-c', script], options, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, output: stdout + stderr }),
    );
  });
}

/** GitHub's cache. `caches` holds the folders that were saved, by key. */
function useCache({ uses, path: folder, key, 'restore-keys': prefix }, caches) {
  if (uses.includes('/save@')) {
    caches.set(key, folderWith());
    fs.cpSync(folder, caches.get(key), { recursive: true });
    return {};
  }
  const found = caches.has(key) ? key : [...caches.keys()].findLast((one) => one.startsWith(prefix));
  if (found) fs.cpSync(caches.get(found), folder, { recursive: true });
  return { 'cache-hit': found ? String(found === key) : '' };
}

/** `used` lists the steps that would have run another action than the cache's. */
export async function runAction(workspace, given, { ref = '', env = {}, caches = new Map() } = {}) {
  const temp = folderWith({ summary: '' });
  const defaults = Object.entries(ACTION.inputs).map(([name, input]) => [name, input.default ?? '']);
  const github = { action_repository: 'owner/wasmcheck', action_ref: ref };
  const context = { inputs: { ...Object.fromEntries(defaults), ...given }, github, steps: {} };
  const result = { status: 0, log: '', used: [] };
  const runnerEnv = {
    PATH: `${path.dirname(process.execPath)}${path.delimiter}${process.env.PATH}`,
    HOME: temp,
    RUNNER_TEMP: temp,
    RUNNER_OS: 'Linux',
    RUNNER_ARCH: 'X64',
    GITHUB_ACTION_PATH: installedPath(),
    GITHUB_STEP_SUMMARY: path.join(temp, 'summary'),
    GITHUB_OUTPUT: path.join(temp, 'output'),
  };
  for (const step of ACTION.runs.steps) {
    const runsAfterFailure = step.if?.includes('cancelled()');
    if ((result.status !== 0 && !runsAfterFailure) || !evaluate(step.if ?? true, context)) continue;
    if (step.uses) {
      const use = { uses: step.uses, ...evaluateAll(step.with, context) };
      if (step.uses.startsWith('actions/cache/')) context.steps[step.id] = { outputs: useCache(use, caches) };
      else result.used.push(use);
      continue;
    }
    fs.writeFileSync(runnerEnv.GITHUB_OUTPUT, '');
    const { status, output } = await bash(step.run, {
      cwd: path.resolve(workspace, evaluate(step['working-directory'] ?? '.', context)),
      env: { ...runnerEnv, ...env, ...evaluateAll(step.env, context) },
    });
    const lines = fs.readFileSync(runnerEnv.GITHUB_OUTPUT, 'utf8').matchAll(/^(.*?)=(.*)$/gm);
    context.steps[step.id] = { outputs: Object.fromEntries([...lines].map((match) => match.slice(1))) };
    result.status ||= status;
    result.log += output;
  }
  const exitCode = evaluate(ACTION.outputs['exit-code'].value, context);
  return { ...result, exitCode, summary: fs.readFileSync(runnerEnv.GITHUB_STEP_SUMMARY, 'utf8') };
}
