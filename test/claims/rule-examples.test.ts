import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { DIAGNOSTICS } from '../../rules/index.ts';
import { CLAIMS_FOLDER, readClaims } from '../../scripts/judge/claims.ts';
import { runsDifferently, SDKS } from '../../scripts/judge/results.ts';
import { readRulePage } from '../../src/project/rule-pages.ts';
import { SITE_DIAGNOSTICS } from '../site/examples.ts';

const claims = readClaims(path.join(CLAIMS_FOLDER, 'rule-examples.txt'));

// The compilers have no say about a page or a host.
const aboutDart = [...DIAGNOSTICS.values()].filter((diagnostic) => !SITE_DIAGNOSTICS.includes(diagnostic));

describe.each(aboutDart)('the examples of $name', ({ name, impact }) => {
  const [bad, good] = ['bad', 'good'].map((which) => claims.find((claim) => claim.name === `${name}/${which}`));

  test('are in the record', () => {
    expect([bad?.options.example, good?.options.example]).toEqual(['', '']);
  });

  if (impact === 'build')
    test('fail to build, and build', () => {
      expect(SDKS.map((sdk) => bad.results[sdk].outcome)).not.toEqual(SDKS.map(() => 'builds'));
      expect(SDKS.map((sdk) => good.results[sdk].outcome)).toEqual(SDKS.map(() => 'builds'));
    });
  else if (bad && 'run' in bad.options)
    test('were run, and the good one does under both compilers what the bad one does not', () => {
      const [wrong, right] = [bad, good].map(({ results }) => results[SDKS.at(-1)]);
      expect(right.dart2wasm).not.toContain('(throws)');
      expect(runsDifferently(right)).toBe(false);
      expect([wrong.dart2js, wrong.dart2wasm]).not.toEqual([right.dart2js, right.dart2wasm]);
    });
  else
    test('were not run, and the page says so', () => {
      expect(readRulePage(name).replaceAll('\n', ' ')).toMatch(/not (been )?run/);
      if (!('needs-flutter' in bad.options))
        expect([bad, good].map(({ results }) => results[SDKS.at(-1)].outcome)).toEqual(['builds', 'builds']);
    });
});
