import os from 'node:os';
import path from 'node:path';
import { asFields, asList, asString } from '../../project/documents.ts';
import { Files } from '../../project/files.ts';
import type { Environment } from '../../project/model.ts';
import { serverUrlOf } from '../pub/sources.ts';
import { Refusal } from './failures.ts';
import { parseJson } from './listing.ts';

function tokenFile(environment: Environment): string {
  const home = environment.HOME ?? os.homedir();
  const folders: Partial<Record<NodeJS.Platform, string>> = {
    win32: environment.APPDATA,
    darwin: path.join(home, 'Library', 'Application Support'),
  };
  const folder = folders[process.platform] ?? (environment.XDG_CONFIG_HOME || path.join(home, '.config'));
  return path.join(folder, 'dart', 'pub-tokens.json');
}

/** The entries, or why pub would go on without any. */
function entriesIn(file: string): readonly unknown[] | string {
  const text = new Files().readText(file);
  if (typeof text !== 'string') return text.failure === 'missing' ? [] : `${file} cannot be read (${text.detail}).`;
  // The parser's own message is not shown: it quotes the text, which may be a token.
  const fields = parseJson(text);
  return fields ? asList(fields.hosted) : `${file} is not valid JSON.`;
}

interface Credential {
  secret: string | undefined;
  /** The environment variable that holds it. */
  variable: string | undefined;
}

/** The tokens that `dart pub token add` has stored. */
export class Tokens {
  private readonly byServer: Map<string, Credential> = new Map();
  private readonly fileFault: string | undefined;

  constructor(environment: Environment) {
    const entries = entriesIn(tokenFile(environment));
    this.fileFault = asString(entries);
    for (const entry of asList(entries)) {
      const { url, token, env } = asFields(entry) ?? {};
      const [server, written, variable] = [serverUrlOf(url), asString(token), asString(env)];
      // Pub takes a server's first entry that has just one of the two.
      if (server && (written === undefined) !== (variable === undefined))
        this.byServer.getOrInsert(server, { secret: (written ?? environment[variable ?? ''])?.trim(), variable });
    }
  }

  /** The token of `server`, if `url` lies below that server. */
  tokenFor(server: string, url: URL): string | undefined {
    const credential = this.byServer.get(server);
    if (!credential || !url.href.toLowerCase().startsWith(server.toLowerCase().replace(/\/?$/, '/'))) return undefined;
    const { secret, variable } = credential;
    if (secret && /^[\x21-\x7e]+$/.test(secret)) return secret;
    if (variable && !secret)
      throw new Refusal(`its token comes from the variable ${variable}, which is not set. Set it.`);
    const cure = variable ? `Correct the variable ${variable}` : 'Add it again with `dart pub token add`';
    throw new Refusal(`its token has characters that none can have. ${cure}.`);
  }

  /** What to do when `server` denies access. */
  cureFor(server: string): string {
    const variable = this.byServer.get(server)?.variable;
    if (variable) return `Put a token that has access into the variable ${variable}.`;
    const cure = `Add a token that has access with \`dart pub token add ${server}\`.`;
    return this.fileFault ? `${this.fileFault} ${cure}` : cure;
  }

  /** A server may quote the token that it was sent. */
  redact(text: string): string {
    const secrets = [...this.byServer.values()].flatMap(({ secret }) => secret || []);
    const spellings = secrets.flatMap((token) => [token, encodeURIComponent(token)]);
    return spellings.reduce((safe, token) => safe.replaceAll(token, '[token]'), text);
  }
}
