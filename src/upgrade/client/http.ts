// The only code that uses the network.
import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { constants, gunzipSync } from 'node:zlib';
import pLimit, { type LimitFunction } from 'p-limit';
import { type Dispatcher, request } from 'undici';
import { asFields, asString } from '../../project/documents.ts';
import { type Environment, UsageError } from '../../project/model.ts';
import { Refusal, ServerFailure } from './failures.ts';
import { Dispatchers } from './proxies.ts';
import { Tokens } from './tokens.ts';
import { startsAsGzip } from './unpack.ts';

export const MAX_REQUESTS_AT_ONCE: number = 8;
const MAX_REDIRECTS = 10;
const TIMEOUT_CODES = ['UND_ERR_CONNECT_TIMEOUT', 'UND_ERR_HEADERS_TIMEOUT', 'UND_ERR_BODY_TIMEOUT'];
const REDIRECTS = [301, 302, 303, 307, 308];
const DEFAULT_ATTEMPTS = 7;
const DEFAULT_TIMEOUT_SECONDS = 30;
/** A body that trickles in never falls silent, so a whole attempt may last only this many time-outs. */
const TIMEOUTS_PER_ATTEMPT = 20;
const FIRST_WAIT_MS = 400;
const MAX_WAIT_MS = 30_000;
const MAX_ERROR_BYTES = 65_536;
const PEEK_BYTES = 4096;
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
  /** The body is a gzip file in itself. */
  isGzip?: boolean;
  /** What is wrong with a body that another attempt may fix. A body that is verified may come over plain http. */
  verify?(body: Buffer): string | undefined;
}

/** An answer that asks for another attempt, and may say when. */
class Busy extends Error {
  constructor(
    message: string,
    readonly waitMs: number,
  ) {
    super(message);
  }
}

class WrongBody extends Error {}

/** As for pub, what is no whole number counts as unset. */
function attemptsOf({ PUB_MAX_HTTP_RETRIES: text = '' }: Environment): number {
  return /^\s*[+-]?\d+\s*$/.test(text) ? Math.max(1, Number(text)) : DEFAULT_ATTEMPTS;
}

/** `Retry-After` is a number of seconds, or a date. */
export function waitAskedBy(header: unknown, now: number): number {
  const text = asString(header) ?? '';
  return Math.max(0, /^\d+$/.test(text) ? 1000 * Number(text) : Date.parse(text) - now) || 0;
}

function positiveNumber(environment: Environment, name: string, otherwise: number): number {
  const value = Number(environment[name] || otherwise);
  if (Number.isFinite(value) && value > 0) return value;
  throw new UsageError(`${name} is not a number above 0. Correct it, or unset it.`);
}

async function readBody({ body, headers }: Dispatcher.ResponseData, maxBytes: number, isGzip = false): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of body) {
    size += chunk.length;
    if (size > maxBytes) throw new Refusal(`it is larger than ${maxBytes >> 20} MiB. Tell the server's owner.`);
    chunks.push(chunk);
  }
  const bytes = Buffer.concat(chunks);
  if (headers['content-encoding'] !== 'gzip' || !startsAsGzip(bytes)) return bytes;
  // Some servers call an archive's own compression an encoding, and others do compress it again.
  const isOwnCompression =
    isGzip && !startsAsGzip(gunzipSync(bytes.subarray(0, PEEK_BYTES), { finishFlush: constants.Z_SYNC_FLUSH }));
  return isOwnCompression ? bytes : gunzipSync(bytes, { maxOutputLength: maxBytes });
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
  private readonly dispatchers: Dispatchers;
  private readonly limit: LimitFunction = pLimit(MAX_REQUESTS_AT_ONCE);
  private readonly closing: AbortController = new AbortController();
  private readonly attempts: number;
  private readonly timeoutMs: number;

  constructor(
    environment: Environment,
    private readonly userAgent: string,
  ) {
    this.tokens = new Tokens(environment);
    this.attempts = attemptsOf(environment);
    this.timeoutMs = Math.ceil(1000 * positiveNumber(environment, 'WASMCHECK_HTTP_TIMEOUT', DEFAULT_TIMEOUT_SECONDS));
    this.dispatchers = new Dispatchers(environment, this.timeoutMs);
    setMaxListeners(0, this.closing.signal);
  }

  /** Undefined if the server has no such thing. Every other failure of the server's is a `ServerFailure`. */
  get(download: Download): Promise<Buffer | undefined> {
    return this.limit(() => this.withRetries(download));
  }

  /** Ends the requests that are under way or waiting. */
  async close(): Promise<void> {
    this.closing.abort();
    await this.dispatchers.destroy();
  }

  private async withRetries(download: Download): Promise<Buffer | undefined> {
    for (let attempt = 1; ; attempt++) {
      try {
        this.closing.signal.throwIfAborted();
        return await this.attempt(download);
      } catch (error) {
        if (error instanceof UsageError || this.closing.signal.aborted) throw error;
        if (error instanceof Refusal || attempt >= this.attempts) throw this.failure(download, error, attempt);
        const backOff = FIRST_WAIT_MS * 2 ** (attempt - 1) * (0.75 + Math.random() / 2);
        const wait = Math.min(MAX_WAIT_MS, Math.max(backOff, error instanceof Busy ? error.waitMs : 0));
        await sleep(wait, undefined, { signal: this.closing.signal });
      }
    }
  }

  private failure({ subject, server }: Download, error: unknown, attempts: number): ServerFailure {
    const { message, code, name } = error as NodeJS.ErrnoException;
    const cause =
      name === 'TimeoutError' || TIMEOUT_CODES.includes(code ?? '') ? 'it did not answer in time' : message || code;
    const ending = error instanceof Refusal ? '' : ` (${attempts} attempt${attempts > 1 ? 's' : ''}). ${TRY_LATER}`;
    const isOutage = !(error instanceof Refusal || error instanceof WrongBody);
    return new ServerFailure(this.tokens.redact(`Cannot get ${subject} from ${server}: ${cause}${ending}`), isOutage);
  }

  /** Redirects are followed here, so that the token is weighed afresh for each URL. */
  private async attempt(download: Download): Promise<Buffer | undefined> {
    const { server, headers, maxBytes, isGzip, verify } = download;
    const signal = AbortSignal.timeout(this.timeoutMs * TIMEOUTS_PER_ATTEMPT);
    let url = nextUrl(download.url, new URL(server), download);
    let token = this.tokens.tokenFor(server, url);
    for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
      const authorization = token ? `Bearer ${token}` : basicCredentialsIn(url);
      const response = await request(url, {
        dispatcher: this.dispatchers.to(url),
        headers: { ...headers, 'user-agent': this.userAgent, ...(authorization && { authorization }) },
        headersTimeout: this.timeoutMs,
        bodyTimeout: this.timeoutMs,
        signal,
      });
      const status = response.statusCode;
      if (status >= 200 && status < 300) {
        const body = await readBody(response, maxBytes, isGzip);
        const fault = verify?.(body);
        if (fault) throw new WrongBody(fault);
        return body;
      }
      const message = await serverMessageOf(response);
      if (status === 404) return undefined;
      const location = asString(response.headers.location);
      if (!location || !REDIRECTS.includes(status)) throw this.errorOf(response, message, server);
      const next = nextUrl(location, url, download);
      token = (keepsToken(url, next) && token) || this.tokens.tokenFor(server, next);
      url = next;
    }
    throw new Refusal("it redirects without end. Tell the server's owner.");
  }

  private errorOf(response: Dispatcher.ResponseData, message: string | undefined, server: string): Error {
    const status = response.statusCode;
    const quote = message ? ` "${this.tokens.redact(message).slice(0, MAX_QUOTE_LENGTH)}"` : '';
    const answer = `it answered ${status}${quote}`;
    if (status === 408 || status === 429 || status >= 500)
      return new Busy(answer, waitAskedBy(response.headers['retry-after'], Date.now()));
    if (status === 401 || status === 403) return new Refusal(`${answer}. ${this.tokens.cureFor(server)}`);
    if (status === 406) return new Refusal(`${answer}, so it does not speak version 2 of pub's API. Update wasmcheck.`);
    return new Refusal(`${answer}. Check that it is a pub server.`);
  }
}

/** As in dart:io, a token follows a redirect to the same host or a subdomain of it, with the same scheme and port. */
export function keepsToken(from: URL, to: URL): boolean {
  return to.protocol === from.protocol && (to.host === from.host || to.host.endsWith(`.${from.host}`));
}

function basicCredentialsIn({ username, password }: URL): string | undefined {
  return username
    ? `Basic ${Buffer.from(decodeURIComponent(`${username}:${password}`)).toString('base64')}`
    : undefined;
}

function nextUrl(reference: string, base: URL, { verify }: Download): URL {
  const url = URL.parse(reference, base.href);
  if (url && ['https:', verify ? 'http:' : base.protocol].includes(url.protocol)) return url;
  throw new Refusal(`it points to an address that is not ${base.protocol.slice(0, -1)}. Tell the server's owner.`);
}
