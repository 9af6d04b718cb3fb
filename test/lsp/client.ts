// An editor, as far as the protocol goes, that talks to the built command.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, vi } from 'vitest';
import { createMessageConnection } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { BIN } from '../cli/harness.ts';

export const JS = "import 'dart:js_interop';\n";
export const BAD = `${JS}bool f(JSAny? it) => it is String;\n`;
export const MAIN = 'lib/main.dart';

const MODERN = {
  workspace: { workspaceFolders: true, workspaceEdit: { documentChanges: true } },
  textDocument: {
    hover: { contentFormat: ['markdown', 'plaintext'] },
    codeAction: { dataSupport: true, resolveSupport: { properties: ['edit'] } },
  },
};

/** For what follows a change on disk, to which no message of the editor's leads. */
export function eventually(assertion) {
  return vi.waitFor(assertion, { timeout: 20_000, interval: 20 });
}

export async function startEditor(root: string, options = {}) {
  const { capabilities = MODERN, folders = [root], flags = [], preload } = options;
  const nodeFlags = preload ? ['--import', `data:text/javascript,${encodeURIComponent(preload)}`] : [];
  const child = spawn(process.execPath, [...nodeFlags, BIN, 'lsp', '--stdio', '--sdk=embedded', ...flags]);
  const exited = new Promise((resolve) => child.on('exit', resolve));
  onTestFinished(async () => {
    child.kill();
    await exited;
  });
  const connection = createMessageConnection(child.stdout, child.stdin);
  const [published, popUps, log] = [[], [], []];
  connection.onNotification('textDocument/publishDiagnostics', (params) => void published.push(params));
  connection.onNotification('window/showMessage', ({ message }) => void popUps.push(message));
  connection.onNotification('window/logMessage', ({ message }) => void log.push(message));
  connection.listen();

  const uriOf = (name) => (/^\w+:/.test(name) ? name : pathToFileURL(path.resolve(root, name)).href);
  const documents = new Map();
  const shown = (name = MAIN) => published.findLast(({ uri }) => uri === uriOf(name))?.diagnostics ?? [];
  const hover = (name, line, character) =>
    connection.sendRequest('textDocument/hover', { textDocument: { uri: uriOf(name) }, position: { line, character } });
  /** A request is answered only when all edits before it are. */
  const settled = () => hover('nowhere.dart', 0, 0);
  const send = (name, contentChanges) => {
    const document = documents.get(uriOf(name));
    TextDocument.update(document, contentChanges, document.version + 1);
    const textDocument = { uri: document.uri, version: document.version };
    return connection.sendNotification('textDocument/didChange', { textDocument, contentChanges });
  };

  const initialized = await connection.sendRequest('initialize', {
    processId: process.pid,
    rootUri: null,
    workspaceFolders: folders.map((folder) => ({ uri: uriOf(folder), name: 'folder' })),
    capabilities,
  });
  await connection.sendNotification('initialized', {});
  await settled();

  return {
    ...{ child, connection, exited, initialized, published, popUps, log, uriOf, shown, hover, settled, send },
    /** As `rule@line`, with lines from 1. */
    marks: (name = MAIN) => shown(name).map(({ code, range }) => `${code ?? ''}@${range.start.line + 1}`),
    textOf: (name = MAIN) => documents.get(uriOf(name)).getText(),
    async open(name = MAIN, text = fs.readFileSync(path.resolve(root, name), 'utf8')) {
      const uri = uriOf(name);
      documents.set(uri, TextDocument.create(uri, 'dart', 1, text));
      const textDocument = { uri, languageId: 'dart', version: 1, text };
      await connection.sendNotification('textDocument/didOpen', { textDocument });
      await settled();
    },
    async type(text, name = MAIN) {
      await send(name, [{ text }]);
      await settled();
    },
    async close(name = MAIN) {
      await connection.sendNotification('textDocument/didClose', { textDocument: { uri: uriOf(name) } });
      await settled();
    },
    write(name, text) {
      fs.mkdirSync(path.dirname(path.resolve(root, name)), { recursive: true });
      fs.writeFileSync(path.resolve(root, name), text);
    },
    /** Those for a whole line, from 1. */
    actions: (line, { name = MAIN, only } = {}) =>
      connection.sendRequest('textDocument/codeAction', {
        textDocument: { uri: uriOf(name) },
        range: { start: { line: line - 1, character: 0 }, end: { line: line - 1, character: 999 } },
        context: { diagnostics: [], only },
      }),
    async apply(action) {
      const { edit } = action.edit ? action : await connection.sendRequest('codeAction/resolve', action);
      for (const { textDocument, edits } of edit?.documentChanges ?? []) {
        if (documents.has(textDocument.uri)) expect(textDocument.version).toBe(documents.get(textDocument.uri).version);
        else await this.open(new URL(textDocument.uri).pathname);
        await this.type(TextDocument.applyEdits(documents.get(textDocument.uri), edits), textDocument.uri);
      }
    },
    async choose(title, line, where = {}) {
      const actions = await this.actions(line, where);
      expect(actions.map((action) => action.title)).toContain(title);
      await this.apply(actions.find((action) => action.title === title));
    },
  };
}
