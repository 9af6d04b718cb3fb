import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { DIAGNOSTICS } from '../../rules/index.ts';
import { mutantOf, mutation } from '../../scripts/fuzz/mutations.ts';
import { tryMutant } from '../../scripts/fuzz/targets.ts';
import { readRulePage } from '../../src/project/rule-pages.ts';
import { appWith } from '../cli/harness.ts';
import { checkFlutterApp, SITE_DIAGNOSTICS, siteExamplesOf } from '../site/examples.ts';

test("mutants of the rules' examples break nothing", async () => {
  const seeds = [...DIAGNOSTICS.values()].flatMap(({ name }) =>
    [...readRulePage(name).matchAll(/```dart\n(.*?)```/gs)].map(([, code]) => code),
  );
  const app = appWith('');
  const total = { findings: 0, fixes: 0 };
  await fc.assert(
    fc.property(
      fc.constantFrom(...seeds),
      fc.array(mutation, { minLength: 1, maxLength: 3 }),
      async (seed, mutations) => {
        const { findings, fixes } = await tryMutant(app, mutantOf(seed, mutations), mutations[0]);
        total.findings += findings;
        total.fixes += fixes;
      },
    ),
    { seed: 3, numRuns: 200, endOnFailure: true },
  );
  expect(total.findings).toBeGreaterThan(20);
  expect(total.fixes).toBeGreaterThan(5);
});

test("mutants of the site rules' examples break nothing", () => {
  const seeds = SITE_DIAGNOSTICS.flatMap(({ name }) => siteExamplesOf(name));
  let findings = 0;
  fc.assert(
    fc.property(
      fc.constantFrom(...seeds),
      fc.nat(),
      fc.array(mutation, { minLength: 1, maxLength: 3 }),
      (files, index, mutations) => {
        const [file, text] = Object.entries(files)[index % Object.keys(files).length];
        findings += checkFlutterApp({ ...files, [file]: mutantOf(text, mutations) }).findings.length;
      },
    ),
    { seed: 3, numRuns: 100, endOnFailure: true },
  );
  expect(findings).toBeGreaterThan(3);
});
