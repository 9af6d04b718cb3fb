import fs from 'node:fs';
import { expect, test } from 'vitest';
import { reportJsonSchema, reportSchema } from '../../src/findings/schema.ts';
import { installedPath } from '../../src/project/installation.ts';
import { render } from '../../src/report/json.ts';
import { finding, HOSTILE, report } from './reports.ts';

test('escapes all that a terminal obeys, and loses nothing', () => {
  const original = report([finding({ message: `é😀${HOSTILE}` })]);
  const json = render(original);
  expect(json.replace('é😀', '')).toMatch(/^[\n -~]+$/);
  expect(reportSchema.parse(JSON.parse(json))).toEqual(original);
});

test('the shipped JSON Schema is current (`npm run schema` renews it)', () => {
  const shipped = fs.readFileSync(installedPath('docs', 'report.schema.json'), 'utf8');
  expect(JSON.parse(shipped)).toEqual(JSON.parse(reportJsonSchema()));
});
