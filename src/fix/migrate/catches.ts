// `on ProgressEvent catch`, for the JS objects that a future fails with.
import type { CatchClause } from '../../syntax/ast.ts';
import { UNKNOWN } from '../../types/type.ts';
import { isDom } from './legacy.ts';
import type { Rewriter } from './rewriter.ts';
import { primary, type Snippet } from './snippet.ts';

/** Only the last clause can become a test: `rethrow` would skip those after it. */
export function catching(rewriter: Rewriter, node: CatchClause): Snippet | undefined {
  const { facts, code, writer, types } = rewriter;
  const old = (node.type && facts.writtenTypes.get(node.type)) ?? UNKNOWN;
  const parent = code.parentOf(node);
  if (old.kind !== 'interface' || !isDom(old.info.library) || parent?.kind !== 'try' || parent.catches.at(-1) !== node)
    return undefined;
  // Under Wasm, what a call itself throws is wrapped.
  if (old.info.name === 'DomException' || !types.classFor(old.info)) return undefined;
  const type = writer.type(types.typeFor(old));
  const [name, stack] = node.names.map((one) => one.name);
  const body = rewriter.raw(node.body).text;
  const isNamed = (word: string): boolean => new RegExp(`\\b${word}\\b`).test(body);
  const caught = ['error', 'caught', 'thrown'].find((word) => word !== name && !isNamed(word)) ?? 'caughtError';
  const line = `\n${rewriter.indentOf({ start: node.end - 1, end: node.end })}  `;
  const variable = name && isNamed(name) ? `${line}final ${name} = ${caught} as ${type};` : '';
  return primary(
    `catch (${caught}${stack ? `, ${stack}` : ''}) {${line}if (!${caught}.jsify().isA<${type}>()) rethrow;${variable}${body.slice(1)}`,
  );
}
