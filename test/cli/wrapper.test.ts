import { afterEach, expect, test, vi } from 'vitest';
import { DIAGNOSTICS } from '../../rules/index.ts';
import { installedPath } from '../../src/project/installation.ts';
import { appWith, folderWith, node } from './harness.ts';
import { imports } from './projects.ts';

const build = (cwd, ...args) => node(cwd, installedPath('examples/wrapper/build-web.mjs'), '--no-cache', ...args);

afterEach(() => vi.unstubAllEnvs());

test('the banner links each code of the example, and never fails the build', () => {
  const { status, stdout } = build(installedPath(), 'examples/shop');
  expect([status, stdout.split('\n')[0]]).toEqual([0, '┌─ This app is not ready for WebAssembly']);
  for (const code of [9, 0, 1]) expect(stdout).toContain(`(${code}) <${DIAGNOSTICS.get(code).docsUrl}>\n`);
});

test('a terminal gets hyperlinks', () => {
  vi.stubEnv('FORCE_HYPERLINK', '1');
  const link = `\u001b]8;;${DIAGNOSTICS.get(0).docsUrl}\u001b\\(0)\u001b]8;;\u001b\\`;
  expect(build(appWith(imports('dart:html'))).stdout).toContain(link);
});

test.each([
  ['passed', () => appWith('')],
  ['is incomplete', () => appWith(imports('gone.dart'))],
  ['did not run', () => folderWith()],
])('the banner says that the check %s', (outcome, project) => {
  expect(build(project())).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(`┌─ The Wasm check ${outcome}\n│ `),
  });
});
