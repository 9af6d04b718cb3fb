import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { wasmcheck } from '../cli/harness.ts';
import { flutterAppWith } from './examples.ts';

const OLD_PAGE = '<script src="main.dart.js"></script>\n';

test("a baseline accepts a page's finding, also after it has moved", () => {
  const app = flutterAppWith({ 'web/index.html': OLD_PAGE });
  expect(wasmcheck(app, '--sdk=embedded').status).toBe(1);
  wasmcheck(app, '--sdk=embedded', '--write-baseline=known.json');
  fs.writeFileSync(path.join(app, 'web/index.html'), `<title>Shop</title>\n${OLD_PAGE}`);
  expect(wasmcheck(app, '--sdk=embedded', '--baseline=known.json').status).toBe(0);
});

test('a cached check sees that the page was mended, and that a host file has appeared', () => {
  const app = flutterAppWith({ 'web/index.html': OLD_PAGE });
  const codes = () => JSON.parse(wasmcheck(app, '--sdk=embedded', '--json').stdout).findings.map(({ code }) => code);
  expect(codes()).toEqual([148]);
  fs.writeFileSync(path.join(app, 'web/index.html'), '<script src="flutter_bootstrap.js" async></script>\n');
  expect(codes()).toEqual([]);
  fs.writeFileSync(path.join(app, 'web/_headers'), '/*.wasm\n  Content-Type: text/plain\n');
  expect(codes()).toEqual([153]);
});
