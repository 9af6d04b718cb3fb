import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { createMessageConnection } from 'vscode-languageserver/node';
import { appWith, BIN } from '../cli/harness.ts';
import { MAIN, startEditor } from './client.ts';

const HELLO = { processId: null, rootUri: null, capabilities: {} };
const HOVER = { textDocument: { uri: 'file:///nowhere.dart' }, position: { line: 0, character: 0 } };

function startServer(...flags) {
  const child = spawn(process.execPath, [BIN, 'lsp', ...flags]);
  onTestFinished(() => void child.kill());
  const connection = createMessageConnection(child.stdout, child.stdin);
  connection.listen();
  const errorOf = (...request) =>
    connection.sendRequest(...request).then(
      () => undefined,
      ({ code }) => code,
    );
  return { connection, errorOf, exited: once(child, 'exit').then(([code]) => code) };
}

test('requests are answered only between `initialize` and `shutdown`', async () => {
  const { connection, errorOf, exited } = startServer();
  expect(await errorOf('textDocument/hover', HOVER)).toBe(-32002);
  expect(await errorOf('shutdown')).toBe(-32002);
  expect(await errorOf('initialize', HELLO)).toBeUndefined();
  await connection.sendNotification('initialized', {});
  expect(await errorOf('initialize', HELLO)).toBe(-32600);
  expect(await errorOf('textDocument/hover', HOVER)).toBeUndefined();
  expect(await errorOf('shutdown')).toBeUndefined();
  expect(await errorOf('textDocument/hover', HOVER)).toBe(-32600);
  await connection.sendNotification('exit');
  expect(await exited).toBe(0);
});

test('`exit` before `initialize` ends the server', async () => {
  const { connection, exited } = startServer();
  await connection.sendNotification('exit');
  expect(await exited).toBe(1);
});

test('the server ends with the process that --clientProcessId names', async () => {
  const client = spawn(process.execPath, ['-e', 'process.stdin.resume()']);
  const { errorOf, exited } = startServer(`--clientProcessId=${client.pid}`);
  expect(await errorOf('initialize', HELLO)).toBeUndefined();
  client.stdin.end();
  expect(await exited).toBe(1);
});

test.each([
  ['Ignore js-is-dart here', /^\ufeff\/\/ ignore: js-is-dart\nimport [^\ufeff]*$/],
  ['Ignore js-is-dart in this file', /^\ufeff\/\/ ignore_for_file: js-is-dart\nimport [^\ufeff]*$/],
  ['Fix js-is-dart', /^\ufeffimport [^\ufeff]*isA<JSString>/],
])("a byte-order mark in the editor's text counts as a column, and stays first: %s", async (title, edited) => {
  const text = "\ufeffimport 'dart:js_interop'; bool f(JSAny? it) => it is String;\nvoid main() {}\n";
  const editor = await startEditor(appWith('', { [MAIN]: text }));
  await editor.open(MAIN, text);
  const { start, end } = editor.shown()[0].range;
  expect(text.slice(start.character, end.character)).toBe('it is String');
  await editor.choose(title, 1);
  expect(editor.textOf()).toMatch(edited);
});
