// Adds an entry to `dependency_overrides` by splicing the text, so that comments and layout stay.
import { isDeepStrictEqual } from 'node:util';
import { asFields, Documents, type Fields } from '../project/documents.ts';
import { Files } from '../project/files.ts';

const KEY = /^(\ufeff? *)["']?dependency_overrides["']?[ \t]*:([ \t]*(?:null|~|\{[ \t]*\}))?(?=[ \t]*(?:#.*)?$)/m;
const FLOW_KEY = /^[^#\n]*?\bdependency_overrides["']?\s*:\s*\{/m;

/** Undefined if it is no YAML map. */
export function fieldsOf(text: string): Fields | undefined {
  const file = 'pubspec.yaml';
  return new Documents(new Files(new Map([[file, text]]))).yaml(file, '');
}

function inBlock(text: string, name: string, folder: string, end: string): string | undefined {
  const key = KEY.exec(text);
  if (!key) return undefined;
  const margin = key[1].replace('\ufeff', '');
  const afterKey = key.index + key[0].length;
  const [comment] = /^.*/.exec(text.slice(afterKey)) ?? [''];
  const rest = text.slice(afterKey + comment.length);
  const indent = new RegExp(`^(?:\\s*#.*)*\\s*\\n(${margin} +)[^\\s#]`).exec(rest)?.[1] ?? `${margin}  `;
  const entry = `${end}${indent}${name}:${end}${indent}${indent.slice(margin.length)}path: ${folder}`;
  return text.slice(0, afterKey - (key[2]?.length ?? 0)) + comment + entry + rest;
}

/** Undefined if no splice gives just that one entry more, as where the overrides are shared through an anchor. */
export function withOverride(text: string, name: string, folder: string): string | undefined {
  const end = text.includes('\r\n') ? '\r\n' : '\n';
  const before = fieldsOf(text);
  const overrides = { ...asFields(before?.dependency_overrides), [name]: { path: folder } };
  const wanted = JSON.parse(JSON.stringify({ ...before, dependency_overrides: overrides }));
  const entry = `"${name}": {"path": "${folder}"}`;
  const attempts = [
    inBlock(text, name, folder, end),
    text.replace(FLOW_KEY, `$&${entry}, `),
    text.replace(FLOW_KEY, `$&${entry}`),
    `${text}${text.endsWith('\n') ? '' : end}${end}dependency_overrides:${end}  ${name}:${end}    path: ${folder}${end}`,
    text.replace(/^(?:\s*#.*)*\s*\{/, `$&"dependency_overrides": {${entry}}, `),
  ];
  return attempts.find((one) => one && isDeepStrictEqual(JSON.parse(JSON.stringify(fieldsOf(one) ?? null)), wanted));
}
