// The language server: connects each message of the protocol to its handler.
import {
  type Connection,
  createConnection,
  DidChangeWorkspaceFoldersNotification,
  type InitializeParams,
  type InitializeResult,
  LSPErrorCodes,
  MarkupKind,
  ResponseError,
  TextDocumentSyncKind,
  TextDocuments,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { CheckOptions } from '../check/options.ts';
import { Watcher } from '../pipeline/watcher.ts';
import { readInstalledText } from '../project/installed-files.ts';
import { UsageError } from '../project/model.ts';
import { ACTION_KINDS, CodeActions } from './code-actions.ts';
import { EditorFiles } from './editor-files.ts';
import { hoverOf } from './hover.ts';
import { Lifecycle } from './lifecycle.ts';
import { describeFailure, Messages } from './messages.ts';
import { Publisher } from './publisher.ts';
import { Scheduler } from './scheduler.ts';
import { Workspace } from './workspace.ts';

/** Completion, navigation and the like are left to Dart's own server. */
const CAPABILITIES: InitializeResult['capabilities'] = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  hoverProvider: true,
  codeActionProvider: { codeActionKinds: ACTION_KINDS, resolveProvider: true },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

class Server {
  private readonly editor: EditorFiles = new EditorFiles();
  private readonly lifecycle: Lifecycle = new Lifecycle();
  private readonly connection: Connection;
  private readonly messages: Messages;
  private readonly workspace: Workspace;
  private readonly publisher: Publisher;
  private readonly scheduler: Scheduler = new Scheduler(
    (isStale) => this.check(isStale),
    (error) => this.messages.logBug(error),
  );
  /** Not every editor watches files for a server, so we do. It is there from `initialized` to `shutdown`. */
  private watcher: Watcher | undefined;
  private shown: readonly unknown[] = [];
  private isEdited = false;

  constructor(options: CheckOptions) {
    this.connection = createConnection(process.stdin, process.stdout, {
      messageStrategy: {
        handleMessage: (message, next) => {
          this.scheduler.noteInput();
          const admitted = this.lifecycle.admit(message);
          return admitted && next(admitted);
        },
      },
    });
    this.messages = new Messages(this.connection);
    this.workspace = new Workspace(options, this.editor, this.messages);
    this.publisher = new Publisher(this.connection, this.editor);
  }

  listen(): void {
    const { connection, editor, scheduler } = this;
    const documents = new TextDocuments(TextDocument);
    documents.onDidOpen(({ document }) => editor.add(document));
    documents.onDidChangeContent(() => this.noteEdit());
    documents.onDidClose(({ document }) => {
      editor.remove(document.uri);
      this.noteEdit();
    });
    documents.onDidSave(() => scheduler.request());
    documents.listen(connection);
    connection.onDidChangeWatchedFiles(() => scheduler.request());
    connection.onInitialize((params) => this.initialize(params));
    this.lifecycle.listen(connection);
    connection.onShutdown(() => {
      this.lifecycle.phase = 'shutDown';
      this.watcher?.close();
      this.watcher = undefined;
    });
    process.on('uncaughtException', (error) => this.messages.logBug(error));
    // Without a reader, the report of a failed write would fail in its turn, for ever.
    process.stdout.on('error', () => process.exit(1));
    process.stdin.on('data', () => scheduler.noteInput());
    connection.listen();
  }

  private initialize({ capabilities, workspaceFolders, rootUri }: InitializeParams): InitializeResult {
    const { connection, editor, publisher } = this;
    for (const uri of workspaceFolders?.map((folder) => folder.uri) ?? (rootUri ? [rootUri] : []))
      editor.addFolder(uri);
    connection.onInitialized(() => {
      this.watcher ??= new Watcher(() => this.scheduler.request());
      this.noteEdit();
    });
    connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event }) => {
      for (const { uri } of event.removed) editor.removeFolder(uri);
      for (const { uri } of event.added) editor.addFolder(uri);
      this.noteEdit();
    });

    const takesMarkdown = capabilities.textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown) ?? false;
    connection.onHover(({ textDocument, position }) =>
      this.answer(() =>
        hoverOf(publisher.marksAt(textDocument.uri, { start: position, end: position }), takesMarkdown),
      ),
    );
    const actions = new CodeActions(capabilities, editor, this.workspace, publisher, this.messages);
    connection.onCodeAction((params) => this.answer(() => actions.offer(params)));
    connection.onCodeActionResolve((action) => this.answer(() => actions.resolve(action)));
    const { name, version } = JSON.parse(readInstalledText('package.json'));
    this.lifecycle.phase = 'running';
    return { capabilities: CAPABILITIES, serverInfo: { name, version } };
  }

  private noteEdit(): void {
    this.isEdited = true;
    this.scheduler.noteEdit();
  }

  private async check(isStale: () => Promise<boolean>): Promise<void> {
    const { workspace, shown } = this;
    if (!this.watcher || !(await workspace.update(this.isEdited, isStale))) return;
    const { outcomes } = workspace;
    const isSame = outcomes.length === shown.length && outcomes.every((outcome, index) => outcome === shown[index]);
    if (isSame && !this.isEdited) return;
    this.shown = outcomes;
    this.isEdited = false;
    this.publisher.publish(workspace.marks());
    workspace.tellFailures();
    this.watcher?.follow(workspace.observed);
  }

  /** A request is about the present text, so it waits for that to be checked. */
  private async answer<Result>(compute: () => Result | Promise<Result>): Promise<Result> {
    await this.scheduler.current();
    try {
      return await compute();
    } catch (error) {
      if (error instanceof ResponseError) throw error;
      if (!(error instanceof UsageError)) this.messages.logBug(error);
      throw new ResponseError(LSPErrorCodes.RequestFailed, describeFailure(error));
    }
  }
}

/** Serves the editor on stdin and stdout, and ends the process when that tells it to, or goes away. */
export function serve(options: CheckOptions): void {
  new Server(options).listen();
}
