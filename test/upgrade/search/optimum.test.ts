// The search is local, so it is held against brute force on small histories of the shapes that real ones have.
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { appOn, importing } from '../app.ts';
import { BLOCKED, CLEAN } from '../pub-server.ts';

const VERSIONS = ['1.0.0', '1.1.0', '2.0.0', '2.1.0', '3.0.0'];
/** A package may depend on those after it. */
const NAMES = ['a', 'b', 'c', 'd', 'e'];
const DIRECT = ['a', 'b', 'c'];

const majorOf = (index) => Number(VERSIONS[index][0]);
const upTo = (max) => fc.integer({ min: 0, max });

/** Lower bounds only rise, and an import may be given up at some release. */
const link = fc.record({
  bounds: fc.array(upTo(4), { minLength: 4, maxLength: 4 }).map((later) => [0, ...later.sort()]),
  importedUntil: upTo(8),
});
const history = fc.record({
  cleanFrom: fc.constantFrom(0, 0, 1, 2, 3, 4, 5),
  regressesAt: fc.constantFrom(1, 3, 4, 9, 9, 9),
  links: fc.array(fc.option(link, { freq: 3 }), { minLength: 4, maxLength: 4 }),
});

function modelOf(histories) {
  return histories.map(({ cleanFrom, regressesAt, links }, at) => {
    const targets = [...NAMES.keys()].slice(at + 1);
    const used = targets.flatMap((target, index) => (links[index] ? [{ target, ...links[index] }] : []));
    return VERSIONS.map((_, index) => ({
      isBlocked: index < cleanFrom || index === regressesAt,
      needs: used.map(({ target, bounds, importedUntil }) => ({
        target,
        bound: bounds[index],
        isImported: index < importedUntil,
      })),
    }));
  });
}

function reached(model, choice, follows) {
  const found = new Set(DIRECT.keys());
  for (const at of found) for (const need of model[at][choice[at]].needs) if (follows(need)) found.add(need.target);
  return [...found];
}

/** The errors and the major steps, or undefined if a constraint is broken. */
function figuresOf(model, choice) {
  const fits = ({ target, bound }) => choice[target] >= bound && majorOf(choice[target]) === majorOf(bound);
  if (!reached(model, choice, () => true).every((at) => model[at][choice[at]].needs.every(fits))) return undefined;
  const imported = reached(model, choice, ({ isImported }) => isImported);
  const steps = DIRECT.reduce((sum, _, at) => sum + majorOf(choice[at]) - 1, 0);
  return { errors: imported.filter((at) => model[at][choice[at]].isBlocked).length, steps };
}

function optimumOf(model) {
  const choices = NAMES.reduce((all) => all.flatMap((one) => VERSIONS.map((_, index) => [...one, index])), [[]]);
  const figures = choices.flatMap((choice) => figuresOf(model, choice) ?? []);
  return figures.sort((left, right) => left.errors - right.errors || left.steps - right.steps)[0];
}

async function figuresFoundIn(model) {
  const releases = model.flatMap((list, at) =>
    list.map(({ isBlocked, needs }, index) => {
      const imports = needs.filter(({ isImported }) => isImported).map(({ target }) => NAMES[target]);
      const deps = Object.fromEntries(needs.map(({ target, bound }) => [NAMES[target], `^${VERSIONS[bound]}`]));
      return [`${NAMES[at]} ${VERSIONS[index]}`, { deps, code: importing(...imports) + (isBlocked ? BLOCKED : CLEAN) }];
    }),
  );
  const app = await appOn(Object.fromEntries(releases), {
    deps: Object.fromEntries(DIRECT.map((name) => [name, '^1.0.0'])),
    locked: reached(model, [0, 0, 0, 0, 0], () => true).map((at) => `${NAMES[at]} 1.0.0`),
  });
  const { to } = await app.report();
  return figuresOf(
    model,
    NAMES.map((name) => VERSIONS.indexOf(to[name] ?? '1.0.0')),
  );
}

test('it leaves as few errors as brute force does, at as few major steps', async () => {
  const property = fc.property(fc.tuple(...NAMES.map(() => history)), async (histories) => {
    const model = modelOf(histories);
    expect(await figuresFoundIn(model)).toEqual(optimumOf(model));
  });
  await fc.assert(property, { seed: 13, numRuns: 20, endOnFailure: true });
});
