// What throws UnsupportedError under Wasm. It goes by name, as the embedded SDK has only a part of dart:io.
import type { Tokens } from '../../src/syntax/tokens.ts';
import { Token } from '../../wasm-runtime/token.ts';

/** Top-level names, with the members that throw. The empty member is the name alone: a call, or a read. */
type Uses = readonly [names: string, members: RegExp][];

const THROWING: Readonly<Record<string, Uses>> = {
  io: [
    ['stdin stdout stderr exit exitCode sleep pid HttpClient SecurityContext InternetAddress', /^$/],
    ['Platform Process ProcessInfo InternetAddress NetworkInterface FileStat', /./],
    ['Directory', /^(?:current|systemTemp)$/],
    ['FileSystemEntity', /^(?:type|identical|isFile|isDirectory|isLink)(?:Sync)?$/],
    ['Socket RawSocket SecureSocket WebSocket', /^(?:connect|startConnect)$/],
    ['ServerSocket SecureServerSocket RawDatagramSocket HttpServer', /^bind/],
    ['SecurityContext', /^defaultContext$/],
    ['gzip zlib', /^(?:encode|decode)$/],
  ],
  isolate: [
    ['ReceivePort RawReceivePort', /^$/],
    ['TransferableTypedData', /^fromList$/],
    ['Isolate', /^(?:current|run|spawn|exit|packageConfig|resolvePackageUri)/],
  ],
};

export const FILE_CLASSES: readonly string[] = ['File', 'Directory', 'Link', 'FileSystemEntity'];

/** Making a `File` is harmless, and so is reading its path. */
export const FILE_OPERATIONS: RegExp =
  /^(?:exists|create|delete|rename|copy|length|stat|list|watch|open|readAs|writeAs|last|setLast|resolveSymbolicLinks)/;

/** Code that mentions none of these has nothing to report. */
export function riskyNamesOf(sdkName: string): string[] {
  return [...THROWING[sdkName].flatMap(([names]) => names.split(' ')), ...(sdkName === 'io' ? FILE_CLASSES : [])];
}

export function throwsUnderWasm(sdkName: string, name: string, member = ''): boolean {
  return THROWING[sdkName].some(([names, members]) => members.test(member) && names.split(' ').includes(name));
}

/** The tokens that something throwing may begin with. */
export function pickNativeNames(tokens: Tokens): number[] {
  const { kinds, values } = tokens;
  const names = Object.keys(THROWING).flatMap(riskyNamesOf);
  const risks = new Map<number, 'always' | 'ifCalled' | 'never'>();
  const picked: number[] = [];
  for (let at = kinds.indexOf(Token.Identifier); at >= 0; at = kinds.indexOf(Token.Identifier, at + 1)) {
    if (!risks.has(values[at])) {
      const word = tokens.lexeme(at);
      risks.set(values[at], names.includes(word) ? 'always' : FILE_OPERATIONS.test(word) ? 'ifCalled' : 'never');
    }
    const risk = risks.get(values[at]);
    const isCall = kinds[at + 1] === Token.OpenParen && kinds[at - 1] !== Token.Identifier;
    if (risk === 'always' || (risk === 'ifCalled' && isCall)) picked.push(at);
  }
  return picked;
}
