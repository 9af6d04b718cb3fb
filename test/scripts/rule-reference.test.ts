import fs from 'node:fs';
import { expect, test } from 'vitest';
import { ruleReference } from '../../scripts/rule-reference.ts';
import { installedPath } from '../../src/project/installation.ts';

test('docs/rules.md is current (`npx tsx scripts/build-rule-reference.ts` renews it)', () => {
  expect(fs.readFileSync(installedPath('docs', 'rules.md'), 'utf8')).toBe(ruleReference());
});
