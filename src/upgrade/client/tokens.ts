import os from 'node:os';
import path from 'node:path';
import { asFields, asList, asString } from '../../project/documents.ts';
import { Files } from '../../project/files.ts';
import { type Environment, UsageError } from '../../project/model.ts';
import { serverUrlOf } from '../pub/sources.ts';

function tokenFile(environment: Environment): string {
  const home = environment.HOME ?? os.homedir();
  const folders: Partial<Record<NodeJS.Platform, string>> = {
    win32: environment.APPDATA,
    darwin: path.join(home, 'Library', 'Application Support'),
  };
  const folder = folders[process.platform] ?? (environment.XDG_CONFIG_HOME || path.join(home, '.config'));
  return path.join(folder, 'dart', 'pub-tokens.json');
}

function entriesIn(file: string): readonly unknown[] {
  const text = new Files().readText(file);
  if (typeof text !== 'string') {
    if (text.failure === 'missing') return [];
    throw new UsageError(`Cannot read ${file} (${text.detail}). Make it a readable file.`);
  }
  try {
    return text.trim() === '' ? [] : asList(asFields(JSON.parse(text))?.hosted);
  } catch {
    // The parser's own message quotes the text, which may be a token.
    throw new UsageError(`${file} is not valid JSON. Delete it, and add your tokens with \`dart pub token add\`.`);
  }
}

/** The tokens that `dart pub token add` has stored. */
export class Tokens {
  private readonly byServer: Map<string, string> = new Map();

  constructor(environment: Environment) {
    for (const entry of entriesIn(tokenFile(environment))) {
      const { url, token, env } = asFields(entry) ?? {};
      const server = serverUrlOf(url);
      const secret = (asString(token) ?? environment[asString(env) ?? ''])?.trim();
      if (server && secret) this.byServer.set(server.toLowerCase(), secret);
    }
  }

  /** The token of `server`, if `url` lies below that server. */
  tokenFor(server: string, url: URL): string | undefined {
    const token = this.byServer.get(server.toLowerCase());
    if (!token || !url.href.toLowerCase().startsWith(server.toLowerCase().replace(/\/?$/, '/'))) return undefined;
    if (/^[\x21-\x7e]+$/.test(token)) return token;
    throw new UsageError(
      `The token for ${server} has characters that none can have. Add it again with \`dart pub token add\`.`,
    );
  }

  /** A server may quote the token that it was sent. */
  redact(text: string): string {
    const spellings = [...this.byServer.values()].flatMap((token) => [token, encodeURIComponent(token)]);
    return spellings.reduce((safe, token) => safe.replaceAll(token, '[token]'), text);
  }
}
