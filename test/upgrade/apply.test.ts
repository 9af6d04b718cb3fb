import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { writeAllOrNone } from '../../src/upgrade/apply.ts';
import { folderWith } from '../cli/harness.ts';

function twoFiles() {
  const folder = folderWith({ first: 'old', second: 'old' });
  const changes = ['first', 'second'].map((name) => ({
    path: path.join(folder, name),
    before: Buffer.from('old'),
    after: Buffer.from('new'),
  }));
  return {
    changes,
    texts: () => fs.readdirSync(folder).map((name) => fs.readFileSync(path.join(folder, name), 'utf8')),
  };
}

test('nothing is written if a file has changed, or is read-only', () => {
  const { changes, texts } = twoFiles();
  fs.writeFileSync(changes[1].path, 'mine');
  expect(() => writeAllOrNone(changes)).toThrow('changed while upgrade ran');
  fs.writeFileSync(changes[1].path, 'old');
  fs.chmodSync(changes[1].path, 0o444);
  expect(() => writeAllOrNone(changes)).toThrow('read-only');
  expect(texts()).toEqual(['old', 'old']);
});

test('if the second write fails, the first is undone', () => {
  const { changes, texts } = twoFiles();
  const { renameSync } = fs;
  const rename = vi.spyOn(fs, 'renameSync').mockImplementation((from, to) => {
    if (to === changes[1].path) throw Object.assign(new Error(), { code: 'ENOSPC' });
    renameSync(from, to);
  });
  onTestFinished(() => rename.mockRestore());
  expect(() => writeAllOrNone(changes)).toThrow('(ENOSPC). Nothing was changed');
  expect(texts()).toEqual(['old', 'old']);
});
