import { type Connection, MessageType, ShowMessageNotification } from 'vscode-languageserver/node';
import { UsageError } from '../project/model.ts';
import { printable } from '../report/printable.ts';

export function describeFailure(error: unknown): string {
  const cause = error instanceof Error ? error.message : String(error);
  return error instanceof UsageError ? cause : `Internal error, please report it: ${cause}`;
}

/** What the server says outside the text: in the editor's pop-ups, and in its log. */
export class Messages {
  constructor(private readonly connection: Connection) {}

  inform(text: string): void {
    this.show(MessageType.Info, text);
  }

  warn(text: string): void {
    this.show(MessageType.Warning, text);
  }

  logBug(error: unknown): void {
    this.connection.console.error((error instanceof Error && error.stack) || String(error));
  }

  private show(type: MessageType, text: string): void {
    // In a pop-up, VS Code makes a link of `[label](target)`, and the target can be a command.
    const message = `wasmcheck: ${printable(text).replaceAll('](', '] (')}`;
    void this.connection.sendNotification(ShowMessageNotification.type, { type, message });
  }
}
