// The protocol allows messages only between `initialize` and `shutdown`, which the library leaves to the server to enforce.
import { type Connection, ErrorCodes, Message, type RequestMessage, ResponseError } from 'vscode-languageserver/node';

/** Only a handler can answer a request, so one that comes out of turn is redirected to this method. */
const REFUSE = 'wasmcheck/refuse';

const REFUSALS = {
  starting: [ErrorCodes.ServerNotInitialized, 'The server is not initialized. Send `initialize` first.'],
  running: [ErrorCodes.InvalidRequest, 'The server is initialized already. Send `initialize` only once.'],
  shutDown: [ErrorCodes.InvalidRequest, 'The server has shut down. Send `exit`, and start a new one.'],
} as const;

export class Lifecycle {
  phase: keyof typeof REFUSALS = 'starting';

  listen(connection: Connection): void {
    connection.onRequest(REFUSE, () => {
      const [code, message] = REFUSALS[this.phase];
      return new ResponseError(code, message);
    });
  }

  /** The message to handle in place of this one; undefined if it is to be dropped. */
  admit(message: Message): Message | RequestMessage | undefined {
    if (Message.isNotification(message))
      return this.phase === 'running' || message.method === 'exit' ? message : undefined;
    if (!Message.isRequest(message)) return message;
    const isInTurn = this.phase === (message.method === 'initialize' ? 'starting' : 'running');
    return isInTurn ? message : { ...message, method: REFUSE };
  }
}
