import fs from 'node:fs';
import path from 'node:path';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { appWith, folderWith } from '../cli/harness.ts';
import { HTML, imports } from '../cli/projects.ts';
import { BAD, eventually, JS, MAIN, startEditor } from './client.ts';

/** Runs `action` in the server whenever a check takes in a text that holds `word`. */
const onReading = (word, action) => `
  import fs from 'node:fs';
  const { from } = Buffer;
  Buffer.from = (text, ...rest) => {
    if (typeof text === 'string' && text.includes('${word}') && !text.startsWith('{')) { ${action} }
    return from(text, ...rest);
  };`;

test('an edit reads no other Dart file again, even while the text is broken', async () => {
  const names = Array.from({ length: 5 }, (_, index) => `other${index}.dart`);
  const app = appWith(imports(...names), Object.fromEntries(names.map((name) => [`lib/${name}`, BAD])));
  const record = path.join(folderWith({ opened: '' }), 'opened');
  const preload = `
    import fs from 'node:fs';
    const { openSync } = fs;
    // A file that was written a moment ago is compared by its content, which would count as a read.
    const { now } = Date;
    Date.now = () => now() + 60000;
    fs.openSync = (file, ...rest) => {
      if (String(file).includes('other')) fs.appendFileSync(${JSON.stringify(record)}, file + '\\n');
      return openSync(file, ...rest);
    };`;
  const editor = await startEditor(app, { preload });
  await editor.open();
  expect(fs.readFileSync(record, 'utf8')).toContain('other4.dart');
  fs.writeFileSync(record, '');
  for (const body of ['it;', 'it is', 'it is (', 'it is String;'])
    await editor.type(`${JS}${imports(...names)}void f(JSAny it) { ${body} }`);
  expect([editor.marks(), editor.marks('lib/other4.dart')]).toEqual([['js-is-dart@7'], ['js-is-dart@2']]);
  expect(fs.readFileSync(record, 'utf8')).toBe('');
});

test('a check that an edit overtakes is dropped, and the edits that piled up get one check', async () => {
  const signals = folderWith();
  const [begun, released, checked] = ['begun', 'released', 'checked'].map((name) => path.join(signals, name));
  const preload = onReading(
    '// step',
    `fs.appendFileSync(${JSON.stringify(checked)}, text.split('// step')[1]);
     fs.writeFileSync(${JSON.stringify(begun)}, '');
     while (!fs.existsSync(${JSON.stringify(released)})) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);`,
  );
  const editor = await startEditor(appWith(''), { preload });
  await editor.open();
  editor.published.length = 0;
  await editor.send(MAIN, [{ text: `${HTML}// step first` }]);
  await eventually(() => expect(fs.existsSync(begun)).toBe(true));
  for (let key = 0; key < 30; key++) await editor.send(MAIN, [{ text: `${HTML}// step between` }]);
  await editor.send(MAIN, [{ text: `${BAD}// step last` }]);
  fs.writeFileSync(released, '');
  await editor.settled();
  expect(editor.published).toMatchObject([{ version: 33, diagnostics: [{ code: 'js-is-dart' }] }]);
  expect(new Set(fs.readFileSync(checked, 'utf8').trim().split(' '))).toEqual(new Set(['first', 'last']));
});

test('nothing is kept for each edit', async () => {
  const preload = `
    import v8 from 'node:v8';
    import vm from 'node:vm';
    v8.setFlagsFromString('--expose-gc');
    const collect = vm.runInNewContext('gc');
    process.on('SIGUSR2', () => {
      collect(), collect();
      const { heapUsed, external } = process.memoryUsage();
      console.error(heapUsed + external);
    });`;
  const editor = await startEditor(appWith(''), { preload });
  await editor.open();
  const megabytesAfter = async (edits) => {
    // A text that stayed alive would cost 100 kB, and its tokens far more.
    for (let key = 0; key < edits; key++) await editor.type(`${BAD}int? name${key}; // ${'x'.repeat(100_000)}`);
    editor.child.kill('SIGUSR2');
    return Number(await new Promise((resolve) => editor.child.stderr.once('data', resolve))) / 2 ** 20;
  };
  const before = await megabytesAfter(50);
  expect((await megabytesAfter(150)) - before).toBeLessThan(6);
  expect(editor.marks()).toEqual(['js-is-dart@2']);
});

test('a syntax error leaves the findings around it, and is no error of ours', async () => {
  const editor = await startEditor(appWith(''));
  await editor.open(MAIN, `${BAD}void g(JSAny it) { it. }`);
  expect(editor.shown()).toMatchObject([{ code: 'js-is-dart' }, { code: 'syntax', severity: 3 }]);
});

test('broken text never ends the server, and leaves nothing behind', async () => {
  const editor = await startEditor(appWith(''));
  await editor.open();
  const whole = `${BAD}extension type A(JSObject _) { external int get a; }\nvar s = '\${[1, (2, 3)]}'; /* c */`;
  const junk = fc.constantFrom('', '{', ')', "'", '/*', '\0', '\ud800', '\r', '<', '@', 'import ', '('.repeat(5000));
  const damage = fc.tuple(fc.nat(whole.length), fc.nat(20), junk);
  for (const [at, length, text] of await fc.sample(damage, { seed: 3, numRuns: 100 })) {
    await editor.type(whole.slice(0, at) + text + whole.slice(at + length));
    await editor.actions(2);
  }
  await editor.type(whole);
  expect([editor.marks(), editor.log, editor.popUps]).toEqual([['js-is-dart@2'], [], []]);
});

test('messages that make no sense never end the server', async () => {
  const editor = await startEditor(appWith(''));
  await editor.open();
  editor.child.stdin.write('Content-Length: 5\r\n\r\n{oops');
  await editor.connection.sendNotification('textDocument/didChange', { textDocument: null, contentChanges: [{}] });
  await editor.connection.sendNotification('textDocument/didOpen', {
    textDocument: { uri: 'file://%/a.dart', text: '' },
  });
  await expect(editor.connection.sendRequest('textDocument/hover', {})).rejects.toThrow();
  await expect(editor.connection.sendRequest('codeAction/resolve', { title: '', data: {} })).rejects.toThrow();
  await editor.type(BAD);
  expect(editor.marks()).toEqual(['js-is-dart@2']);
});

test('a bug in a check is told once, with the file, and the next edit is checked', async () => {
  const preload = onReading('TRIP', "throw new TypeError('planted');");
  const editor = await startEditor(appWith(imports('a.dart')), { preload });
  await editor.open('lib/a.dart', `${BAD}// TRIP`);
  await editor.type(`${BAD}// TRIP again`, 'lib/a.dart');
  expect(editor.popUps).toEqual([expect.stringMatching(/Internal error.*planted.*a\.dart/)]);
  expect(editor.log).toEqual([expect.stringMatching(/planted.*\n +at /)]);
  expect(editor.shown('pubspec.yaml')).toMatchObject([{ message: expect.stringContaining('Nothing was checked') }]);
  await editor.type(BAD, 'lib/a.dart');
  expect([editor.marks('lib/a.dart'), editor.marks('pubspec.yaml')]).toEqual([['js-is-dart@2'], []]);
});

test('a bug outside every check is logged', async () => {
  const preload = onReading(
    'TRIP',
    "setImmediate(() => { throw new Error('thrown'); }); Promise.reject(new Error('rejected'));",
  );
  const editor = await startEditor(appWith(''), { preload });
  await editor.open(MAIN, `${BAD}// TRIP`);
  expect(editor.marks()).toEqual(['js-is-dart@2']);
  expect(editor.log.join()).toMatch(/rejected.*thrown/s);
});
