// The only code that uses the network.
import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { gunzipSync } from 'node:zlib';
import pLimit, { type LimitFunction } from 'p-limit';
import { type Dispatcher, EnvHttpProxyAgent, request } from 'undici';
import { asFields, asString } from '../../project/documents.ts';
import { type Environment, UsageError } from '../../project/model.ts';
import { Tokens } from './tokens.ts';

export const MAX_REQUESTS_AT_ONCE: number = 8;
const MAX_REDIRECTS = 10;
const TIMEOUT_CODES = ['UND_ERR_CONNECT_TIMEOUT', 'UND_ERR_HEADERS_TIMEOUT', 'UND_ERR_BODY_TIMEOUT'];
const REDIRECTS = [301, 302, 303, 307, 308];
const DEFAULT_ATTEMPTS = 5;
const DEFAULT_TIMEOUT_SECONDS = 30;
/** A body that trickles in never falls silent, so a whole attempt may last only this many time-outs. */
const TIMEOUTS_PER_ATTEMPT = 20;
const FIRST_WAIT_MS = 400;
const MAX_WAIT_MS = 30_000;
const MAX_ERROR_BYTES = 65_536;
const MAX_QUOTE_LENGTH = 300;
const TRY_LATER = 'Check the network, the proxy and PUB_HOSTED_URL, or use --offline.';

export interface Download {
  /** The server whose token may be sent. */
  server: string;
  url: string;
  /** For messages: a URL may be signed, and is not shown. */
  subject: string;
  headers?: Record<string, string>;
  maxBytes: number;
  /** What is wrong with a body that another attempt may fix. */
  verify?(body: Buffer): string | undefined;
}

/** An answer that asking again would not change. */
class Refusal extends Error {}

function positiveNumber(environment: Environment, name: string, otherwise: number): number {
  const value = Number(environment[name] || otherwise);
  if (Number.isFinite(value) && value > 0) return value;
  throw new UsageError(`${name} is not a number above 0. Correct it, or unset it.`);
}

/** Dart also takes `host:port` without a scheme, and port 1080 if there is none. */
export function proxyOf(environment: Environment, name: string): string {
  const value = (environment[name] ?? environment[name.toUpperCase()] ?? '').trim();
  const url = value === '' || value.includes('://') ? value : `http://${value}${/:\d+\/?$/.test(value) ? '' : ':1080'}`;
  if (url === '' || (URL.canParse(url) && /^https?:/i.test(url))) return url;
  throw new UsageError(`${name} is not valid. Write it as host:port, or as an http or https URL.`);
}

async function readBody({ body, headers }: Dispatcher.ResponseData, maxBytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of body) {
    size += chunk.length;
    if (size > maxBytes) throw new Refusal(`it is larger than ${maxBytes >> 20} MiB. Tell the server's owner.`);
    chunks.push(chunk);
  }
  const bytes = Buffer.concat(chunks);
  // Some servers call an archive's own compression an encoding, so only text is decoded.
  const isPackedText = headers['content-encoding'] === 'gzip' && /json|text/.test(String(headers['content-type']));
  return isPackedText ? gunzipSync(bytes, { maxOutputLength: maxBytes }) : bytes;
}

async function serverMessageOf(response: Dispatcher.ResponseData): Promise<string | undefined> {
  const challenge = /message="((?:[^"\\]|\\.)*)"/.exec(String(response.headers['www-authenticate']))?.[1];
  try {
    const body = await readBody(response, MAX_ERROR_BYTES);
    return challenge ?? asString(asFields(asFields(JSON.parse(body.toString()))?.error)?.message);
  } catch {
    return challenge;
  }
}

export class HttpClient {
  private readonly tokens: Tokens;
  private readonly dispatcher: Dispatcher;
  private readonly limit: LimitFunction = pLimit(MAX_REQUESTS_AT_ONCE);
  private readonly closing: AbortController = new AbortController();
  private readonly attempts: number;
  private readonly timeoutMs: number;

  constructor(
    environment: Environment,
    private readonly userAgent: string,
  ) {
    this.tokens = new Tokens(environment);
    this.attempts = positiveNumber(environment, 'PUB_MAX_HTTP_RETRIES', DEFAULT_ATTEMPTS);
    this.timeoutMs = Math.ceil(1000 * positiveNumber(environment, 'WASMCHECK_HTTP_TIMEOUT', DEFAULT_TIMEOUT_SECONDS));
    this.dispatcher = new EnvHttpProxyAgent({
      httpProxy: proxyOf(environment, 'http_proxy'),
      httpsProxy: proxyOf(environment, 'https_proxy'),
      noProxy: environment.no_proxy ?? environment.NO_PROXY ?? '',
      proxyTunnel: false,
      connectTimeout: this.timeoutMs,
    });
    setMaxListeners(0, this.closing.signal);
  }

  /** Undefined if the server has no such thing. Every other failure is a `UsageError`. */
  get(download: Download): Promise<Buffer | undefined> {
    return this.limit(() => this.withRetries(download));
  }

  /** Ends the requests that are under way or waiting. */
  async close(): Promise<void> {
    this.closing.abort();
    await this.dispatcher.destroy();
  }

  private async withRetries(download: Download): Promise<Buffer | undefined> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await this.attempt(download);
      } catch (error) {
        if (error instanceof UsageError || this.closing.signal.aborted) throw error;
        if (error instanceof Refusal || attempt >= this.attempts) throw this.failure(download, error, attempt);
      }
      const wait = Math.min(MAX_WAIT_MS, FIRST_WAIT_MS * 2 ** (attempt - 1) * (0.75 + Math.random() / 2));
      await sleep(wait, undefined, { signal: this.closing.signal });
    }
  }

  private failure({ subject, server }: Download, error: unknown, attempts: number): UsageError {
    const { message, code, name } = error as NodeJS.ErrnoException;
    const cause =
      name === 'TimeoutError' || TIMEOUT_CODES.includes(code ?? '') ? 'it did not answer in time' : message || code;
    const ending = error instanceof Refusal ? '' : ` (${attempts} attempt${attempts > 1 ? 's' : ''}). ${TRY_LATER}`;
    return new UsageError(this.tokens.redact(`Cannot get ${subject} from ${server}: ${cause}${ending}`));
  }

  /** Redirects are followed here, so that the token is weighed afresh for each URL. */
  private async attempt({ server, url: start, headers, maxBytes, verify }: Download): Promise<Buffer | undefined> {
    const signal = AbortSignal.timeout(this.timeoutMs * TIMEOUTS_PER_ATTEMPT);
    let url = nextUrl(start, new URL(server));
    for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
      const token = this.tokens.tokenFor(server, url);
      const response = await request(url, {
        dispatcher: this.dispatcher,
        headers: { ...headers, 'user-agent': this.userAgent, ...(token && { authorization: `Bearer ${token}` }) },
        headersTimeout: this.timeoutMs,
        bodyTimeout: this.timeoutMs,
        signal,
      });
      const status = response.statusCode;
      if (status === 200) {
        const body = await readBody(response, maxBytes);
        const fault = verify?.(body);
        if (fault) throw new Error(fault);
        return body;
      }
      const message = await serverMessageOf(response);
      if (status === 404) return undefined;
      const location = asString(response.headers.location);
      if (!location || !REDIRECTS.includes(status)) throw this.errorOf(status, message, server);
      url = nextUrl(location, url);
    }
    throw new Refusal("it redirects without end. Tell the server's owner.");
  }

  private errorOf(status: number, message: string | undefined, server: string): Error {
    const quote = message ? ` "${this.tokens.redact(message).slice(0, MAX_QUOTE_LENGTH)}"` : '';
    const answer = `it answered ${status}${quote}`;
    if (status === 408 || status === 429 || status >= 500) return new Error(answer);
    if (status === 401 || status === 403)
      return new Refusal(`${answer}. Add a token that has access with \`dart pub token add ${server}\`.`);
    if (status === 406) return new Refusal(`${answer}, so it does not speak version 2 of pub's API. Update wasmcheck.`);
    return new Refusal(`${answer}. Check that it is a pub server.`);
  }
}

function nextUrl(reference: string, base: URL): URL {
  const url = URL.canParse(reference, base.href) ? new URL(reference, base) : undefined;
  if (url?.protocol === 'https:' || url?.protocol === base.protocol) return url;
  throw new Refusal(`it points to an address that is not ${base.protocol.slice(0, -1)}. Tell the server's owner.`);
}
