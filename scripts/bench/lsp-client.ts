import { type ChildProcess, spawn } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { createMessageConnection, type MessageConnection } from 'vscode-languageserver/node';
import { BIN } from './processes.ts';

/** Loaded into the server: tells what it has used, after a collection of garbage if that is asked for. */
const METER = `data:text/javascript,process.on('message', (collects) => {
  if (collects) gc(), gc();
  const { user, system } = process.cpuUsage();
  const { heapUsed, external, rss } = process.memoryUsage();
  process.send({ cpuMs: (user + system) / 1000, liveMb: (heapUsed + external) / 2 ** 20, residentMb: rss / 2 ** 20 });
});`;

export interface Usage {
  /** Of all threads, since the process began. */
  cpuMs: number;
  /** The heap, and the buffers and Wasm memories that it holds. */
  liveMb: number;
  residentMb: number;
}

/** A language server with one open file. */
export class MeasuredServer {
  private readonly child: ChildProcess;
  private readonly connection: MessageConnection;
  private readonly uri: string;
  private version = 0;
  private onAnswer: (() => void) | undefined;

  constructor(
    private readonly app: string,
    file: string,
  ) {
    const child = spawn(process.execPath, ['--expose-gc', '--import', METER, BIN, 'lsp', '--no-cache'], {
      stdio: ['pipe', 'pipe', 'inherit', 'ipc'],
    });
    if (!child.stdout || !child.stdin) throw new Error('The server has no pipes.');
    this.child = child;
    this.uri = pathToFileURL(file).href;
    this.connection = createMessageConnection(child.stdout, child.stdin);
    this.connection.onNotification('textDocument/publishDiagnostics', ({ uri, version }) => {
      if (uri === this.uri && version === this.version) this.onAnswer?.();
    });
    // A check that fails is quick, and must not pass for a quick check.
    this.connection.onNotification('window/showMessage', ({ message }) => {
      console.error(message);
      process.exit(1);
    });
    this.connection.listen();
  }

  async open(text: string): Promise<void> {
    const rootUri = pathToFileURL(this.app).href;
    await this.connection.sendRequest('initialize', { processId: process.pid, rootUri, capabilities: {} });
    await this.connection.sendNotification('initialized', {});
    const textDocument = { uri: this.uri, languageId: 'dart', version: this.version, text };
    await this.answerTo('textDocument/didOpen', { textDocument });
  }

  /** Resolves when the findings for this text have arrived. */
  edit(text: string): Promise<void> {
    const textDocument = { uri: this.uri, version: ++this.version };
    return this.answerTo('textDocument/didChange', { textDocument, contentChanges: [{ text }] });
  }

  usage(collectsGarbage = false): Promise<Usage> {
    return new Promise((resolve) => this.child.once('message', resolve).send(collectsGarbage));
  }

  close(): void {
    this.connection.dispose();
    this.child.kill();
  }

  private answerTo(method: string, params: object): Promise<void> {
    return new Promise((resolve) => {
      this.onAnswer = resolve;
      void this.connection.sendNotification(method, params);
    });
  }
}
