import { expect, test } from 'vitest';
import { Files } from '../../src/project/files.ts';
import { expandFolderGlob } from '../../src/project/folder-glob.ts';
import { relativePath } from '../../src/project/paths.ts';
import { sandbox } from './sandbox.ts';

const FOLDERS = ['apps/shop/demo', 'kit', 'pkgs/a(1)', 'pkgs/c++', 'pkgs/kit'];

test.each([
  ['apps/*', ['apps/shop']],
  ['apps/**', ['apps/shop', 'apps/shop/demo']],
  ['**/kit', ['pkgs/kit']],
  ['**it', ['kit', 'pkgs/kit']],
  ['a**o', ['apps/shop/demo']],
  ['pkgs/[!ac]*', ['pkgs/kit']],
  ['pkgs/[z-a]*', []],
  ['pkgs/*(1)', ['pkgs/a(1)']],
  ['pkgs/?++', ['pkgs/c++']],
  ['!*', []],
  ['{kit,./apps/{shop}/}', ['apps/shop', 'kit']],
])('%s matches %j', (glob, expected) => {
  const { root } = sandbox(Object.fromEntries(FOLDERS.map((folder) => [`${folder}/file`, ''])));
  const found = expandFolderGlob(root, glob, new Files());
  expect(found.map((folder) => relativePath(root, folder)).sort()).toEqual(expected);
});

test("`**` enters hidden folders, but not the tools' own, nor hidden links", () => {
  const box = sandbox({ 'app/.internal/kit/file': '', 'app/.git/kit/file': '', 'sdk/kit/file': '' });
  box.link('app/.internal/sdk', 'sdk');
  expect(expandFolderGlob(box.at('app'), '**', new Files()).map(box.relative)).toEqual([
    'app/.internal',
    'app/.internal/kit',
  ]);
});
