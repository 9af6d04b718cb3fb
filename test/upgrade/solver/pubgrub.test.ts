import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { solve } from '../../../src/upgrade/solver/pubgrub.ts';
import { allows, parseConstraint } from '../../../src/upgrade/versions/constraint.ts';
import { semVer } from '../../../src/upgrade/versions/semver.ts';

const NAMES = ['a', 'b', 'c', 'd', 'e'];
const CONSTRAINTS = ['any', 'any', '1.0.0', '2.0.0', '^3.0.0', '>=2.0.0', '<3.0.0', '>=2.0.0 <4.0.0'].map(
  parseConstraint,
);

const source = fc.constantFrom(...'xxxxxxxy');
const dependency = fc.record({ name: fc.constantFrom(...NAMES), source, constraint: fc.constantFrom(...CONSTRAINTS) });
const release = fc.record({
  source,
  dependencies: fc.array(dependency, { maxLength: 3 }),
  isAdmitted: fc.constantFrom(true, true, true, true, true, false),
});
const universe = fc
  .tuple(...NAMES.map(() => fc.array(release, { minLength: 2, maxLength: 4 })))
  .map((lists) =>
    lists.map((list, at) => list.map((one, index) => ({ ...one, name: NAMES[at], version: semVer(index + 1, 0, 0) }))),
  );

function meets(chosen, { name, source, constraint }) {
  const found = chosen.find((one) => one.name === name);
  return found?.source === source && allows(constraint, found.version);
}

function isValid(chosen, requirements) {
  const needs = [...requirements, ...chosen.flatMap(({ dependencies }) => dependencies)];
  return chosen.every(({ isAdmitted }) => isAdmitted) && needs.every((need) => meets(chosen, need));
}

function everyChoice([releases, ...rest]) {
  return releases ? everyChoice(rest).flatMap((chosen) => [chosen, ...releases.map((one) => [one, ...chosen])]) : [[]];
}

function solveIn(lists, requirements, rank = (releases) => releases.length) {
  return solve({
    requirements,
    releasesOf: async ({ name, source }) => lists.flat().filter((one) => one.name === name && one.source === source),
    dependenciesOf: ({ dependencies }) => dependencies,
    admits: ({ isAdmitted }) => isAdmitted,
    choose: (releases) => releases.at(-1),
    rank,
  });
}

test('it finds a solution exactly when brute force does, with the newest version of the package that it decides first', async () => {
  const seen = { solvable: 0, unsolvable: 0 };
  const property = fc.property(
    universe,
    fc.array(dependency, { minLength: 1, maxLength: 2 }),
    async (lists, requirements) => {
      const valid = everyChoice(lists).filter((chosen) => isValid(chosen, requirements));
      const [{ name: first }] = requirements;
      const outcome = await solveIn(lists, requirements, ([{ name }]) => Number(name !== first));
      seen[valid.length > 0 ? 'solvable' : 'unsolvable']++;
      expect('solution' in outcome).toBe(valid.length > 0);
      if (!outcome.solution) return;
      expect(isValid([...outcome.solution.values()], requirements)).toBe(true);
      const majors = valid.map((chosen) => chosen.find(({ name }) => name === first).version.major);
      expect(outcome.solution.get(first).version.major).toBe(Math.max(...majors));
    },
  );
  await fc.assert(property, { seed: 13, numRuns: 600 });
  expect(Math.min(seen.solvable, seen.unsolvable)).toBeGreaterThan(100);
});

test('a conflict names the dependencies that cause it, and no others', async () => {
  const on = (name, text) => ({ name, source: 'x', constraint: parseConstraint(text) });
  const at = (name, major, ...dependencies) => ({
    name,
    source: 'x',
    version: semVer(major, 0, 0),
    dependencies,
    isAdmitted: true,
  });
  const releases = [at('a', 1, on('c', '1.0.0')), at('b', 1, on('c', '2.0.0')), at('c', 1), at('c', 2), at('d', 1)];
  const { conflict } = await solveIn(releases, [on('d', 'any'), on('a', 'any'), on('b', 'any')]);
  expect(conflict.map(({ of, dependency }) => `${of?.name ?? 'root'}>${dependency.name}`).sort()).toEqual([
    'a>c',
    'b>c',
    'root>a',
    'root>b',
  ]);
});

test('packages that are released in step cost a conflict a major, and not one a release', async () => {
  const versions = Array.from({ length: 100 }, (_, minor) => semVer(1, minor, 0));
  const on = (name, text) => ({ name, source: 'x', constraint: parseConstraint(text) });
  const lists = {
    core: [...versions, semVer(2, 0, 0)].map((version) => ({ name: 'core', source: 'x', version, dependencies: [] })),
    plugin: versions.map((version) => ({
      name: 'plugin',
      source: 'x',
      version,
      dependencies: [on('core', `^${version.text}`)],
    })),
  };
  const tried = [];
  const outcome = await solve({
    requirements: [on('plugin', 'any'), on('core', '^2.0.0')],
    releasesOf: async ({ name }) => lists[name],
    dependenciesOf: ({ dependencies }) => dependencies,
    admits: () => true,
    choose: (releases) => tried.push(releases[0].name) && releases.at(-1),
    rank: (releases) => releases.length,
  });
  expect(outcome).toHaveProperty('conflict');
  expect(tried).toEqual(['core', 'plugin']);
});
