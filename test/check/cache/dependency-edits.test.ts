import fs from 'node:fs';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { PROGRAMS } from './edit-slots.ts';
import { machine } from './machine.ts';

/**
 * Three apps share one user's cache. `whole` has every library from a package. `mixed` has the upper ones as its own
 * code, and `newer` has another release of the lowest package.
 */
function threeApps(slots, packageCount) {
  const names = Object.keys(slots);
  const { publish, app, fileOf, ...checks } = machine();
  // A part stays with its library, which comes before it.
  const rank = (name) => names.indexOf(name === 'piece' ? 'user' : name);
  const packageOf = (name) => `p${Math.floor((rank(name) * packageCount) / names.length)}`;
  const releases = [...new Set(names.map((name) => `${packageOf(name)}-1.0.0`))];
  const newer = ['p0-2.0.0', ...releases.slice(1)];
  const isOwn = (name) => rank(name) >= names.length / 2 || rank(name) === rank('user');
  const linked = (text, isNear) =>
    text.replace(/(?<!part |part of )'(\w+)\.dart'/g, (uri, name) =>
      isNear(name) ? uri : `'package:${packageOf(name)}/${name}.dart'`,
    );
  const write = (place, name, text) => {
    if (place === 'mixed' && isOwn(name)) return app('mixed', releases, { [name]: linked(text, isOwn) });
    const release = place === 'newer' && packageOf(name) === 'p0' ? newer[0] : `${packageOf(name)}-1.0.0`;
    if (text === '(removed)') fs.rmSync(fileOf(release, name), { force: true });
    else publish(release, { [name]: linked(text, (other) => packageOf(other) === packageOf(name)) });
  };
  const main = (uri) => ({ main: `import '${uri}'; void main() {}` });
  app('whole', releases, main(`package:${packageOf('user')}/user.dart`));
  app('newer', newer, main(`package:${packageOf('user')}/user.dart`));
  app('mixed', releases, main('user.dart'));
  return { write, ...checks };
}

const APPS = ['whole', 'mixed', 'newer'];

test.each(PROGRAMS)(
  "after any edits to %s in packages, apps that share the user's cache get a cold check's report",
  (_, SLOTS) => {
    const NAMES = Object.keys(SLOTS);
    const round = fc.record({
      place: fc.constantFrom(...APPS),
      name: fc.constantFrom(...NAMES),
      slot: fc.nat(),
      line: fc.nat(),
      removes: fc.nat(20).map((roll) => roll === 0),
      checks: fc.shuffledSubarray(APPS, { minLength: 2 }),
      isFreshCheckout: fc.boolean(),
    });
    let [findings, typedCold, typedWithCache] = [0, 0, 0];
    fc.assert(
      fc.property(
        fc.constantFrom(2, NAMES.length),
        fc.array(round, { minLength: 10, maxLength: 10 }),
        (packageCount, rounds) => {
          const { write, check, forgetProject } = threeApps(SLOTS, packageCount);
          const lines = Object.fromEntries(NAMES.map((name) => [name, SLOTS[name].map(([first]) => first)]));
          for (const place of APPS) for (const name of NAMES) write(place, name, lines[name].join('\n'));
          for (const { place, name, slot, line, removes, checks, isFreshCheckout } of rounds) {
            const choices = SLOTS[name][slot % SLOTS[name].length];
            lines[name][slot % SLOTS[name].length] = choices[line % choices.length];
            write(place, name, removes && place !== 'mixed' ? '(removed)' : lines[name].join('\n'));
            for (const app of checks) {
              if (isFreshCheckout) forgetProject(app);
              const [cold, cached] = [check(app, { cache: false }), check(app)];
              expect(JSON.stringify(cached.report, null, 1)).toBe(JSON.stringify(cold.report, null, 1));
              findings += cold.codes.length;
              if (!isFreshCheckout) continue;
              typedCold += cold.counts.membersTyped;
              typedWithCache += cached.counts.membersTyped;
            }
          }
        },
      ),
      { seed: Number(process.env.EDIT_SEED ?? 13), numRuns: Number(process.env.EDIT_RUNS ?? 4), endOnFailure: true },
    );
    expect(findings).toBeGreaterThan(20);
    // The user's cache did answer.
    expect(typedWithCache).toBeLessThan(typedCold);
  },
);
