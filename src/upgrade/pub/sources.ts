// A source is a server's URL, one of the words below, or a place in git or on disk (`local-sources.ts`).
import { type Environment, UsageError } from '../../project/model.ts';

/** A package of the workspace. */
export const MEMBER: string = 'member';
export const FLUTTER_SDK: string = 'sdk flutter';
export const DART_SDK: string = 'sdk dart';
/** One that pub does not know, and that so has no releases. */
export const UNKNOWN: string = 'unknown';

export const PUBLIC_SERVER: string = 'https://pub.dev';

export function isHosted(source: string): boolean {
  return source.startsWith('http');
}

export function isOfSdk(source: string): boolean {
  return source.startsWith('sdk ');
}

/** A server's URL as pub's lock spells it: with a final slash only after a path. Undefined if pub would refuse it. */
export function serverUrlOf(text: unknown): string | undefined {
  if (typeof text !== 'string' || !URL.canParse(text)) return undefined;
  const { protocol, username, password, search, hash, origin, pathname } = new URL(text);
  if (!/^https?:$/.test(protocol) || username || password || search || hash) return undefined;
  if (pathname !== '/') return `${origin}${pathname.replace(/\/?$/, '/')}`;
  return origin === 'https://pub.dartlang.org' ? PUBLIC_SERVER : origin;
}

export function defaultServer({ PUB_HOSTED_URL }: Environment): string {
  const server = PUB_HOSTED_URL === undefined ? PUBLIC_SERVER : serverUrlOf(PUB_HOSTED_URL);
  if (server) return server;
  // The value is not shown, as it may hold a password.
  throw new UsageError('PUB_HOSTED_URL is not valid. Make it an http or https URL with no user, query or fragment.');
}
