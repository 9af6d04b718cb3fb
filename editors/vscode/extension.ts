// Starts `wasmcheck lsp`. Everything else is the server's.
import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
// Unlike Node's own, it can start the `.cmd` file that npm installs on Windows.
import spawn from 'cross-spawn';
import { commands, type ExtensionContext, window, workspace } from 'vscode';
import { LanguageClient } from 'vscode-languageclient/node';

let client: LanguageClient | undefined;
/** Chains the restarts, so that two never leave two servers. */
let restarts: Promise<void> = Promise.resolve();

async function startServer(): Promise<ChildProcess> {
  const settings = workspace.getConfiguration('wasmcheck');
  const program = settings.get<string>('path') || 'wasmcheck';
  const server = spawn(program, ['lsp', ...settings.get<string[]>('arguments', [])], {
    cwd: workspace.workspaceFolders?.[0]?.uri.fsPath,
  });
  await once(server, 'spawn').catch((error: NodeJS.ErrnoException) => {
    throw new Error(`Cannot start ${program} (${error.code}). Install wasmcheck, or set wasmcheck.path to it.`);
  });
  return server;
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}

export function activate({ subscriptions }: ExtensionContext): Promise<void> {
  const outputChannel = window.createOutputChannel('wasmcheck', { log: true });
  const start = async (): Promise<void> => {
    // The manifest keeps us out of an untrusted workspace, but a user's setting can override the manifest.
    if (!workspace.isTrusted) return;
    client = new LanguageClient('wasmcheck', startServer, {
      outputChannel,
      documentSelector: [
        { scheme: 'file', pattern: '**/*.dart' },
        { scheme: 'file', pattern: '**/{pubspec,wasmcheck}.yaml' },
        { scheme: 'file', pattern: '**/web/**/*.{html,js,mjs}' },
        {
          scheme: 'file',
          pattern: '**/{firebase.json,vercel.json,netlify.toml,web.config,_headers,.htaccess,*.conf,Dockerfile*}',
        },
      ],
    });
    await client.start();
  };
  const restart = (): Promise<void> => {
    const log = (error: Error): void => outputChannel.error(error);
    restarts = restarts.then(deactivate).catch(log).then(start).catch(log);
    return restarts;
  };
  subscriptions.push(
    outputChannel,
    commands.registerCommand('wasmcheck.restart', restart),
    workspace.onDidGrantWorkspaceTrust(restart),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration('wasmcheck') && restart()),
  );
  return restart();
}
