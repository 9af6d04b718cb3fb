// The pubspec of a package whose code has moved. It is edited as text, so that its comments and layout stay.
import { formatVersion, parseVersion, type Version } from '../../../syntax/version.ts';

export interface PubspecNeeds {
  /** The resolved version of `package:web`, if the package must now depend on it. */
  web: string | undefined;
  /** Only tests and tools use it. */
  isWebForDevelopment: boolean;
  dropsJs: boolean;
  sdk: Version;
}

interface Section {
  /** From the line after the key to the end of the last indented line. */
  from: number;
  to: number;
}

function sectionOf(text: string, key: string): Section | undefined {
  const head = new RegExp(`^${key}:[ \\t]*(#.*)?(\\r?\\n|$)`, 'm').exec(text);
  if (!head) return undefined;
  const from =
    head.index +
    head[0].length +
    (/\n$/.test(head[0]) ? 0 : (/^\r?\n/.exec(text.slice(head.index + head[0].length))?.[0].length ?? 0));
  const body = /^(?:(?:[ \t]*(?:#.*)?\r?\n)*[ \t]+[^\s#].*(?:\r?\n|$))*/.exec(text.slice(from))?.[0] ?? '';
  return { from, to: from + body.length };
}

interface Entry extends Section {
  name: string;
  indent: string;
}

function entriesOf(text: string, { from, to }: Section): Entry[] {
  const body = text.slice(from, to);
  const indent = /^[ \t]+(?=[^\s#])/m.exec(body)?.[0] ?? '  ';
  const entry = new RegExp(`^${indent}['"]?(\\w+)['"]?[ \\t]*:.*(?:\\r?\\n${indent}[ \\t]+\\S.*)*(?:\\r?\\n)?`, 'gm');
  return [...body.matchAll(entry)].map((match) => ({
    name: match[1],
    indent,
    from: from + match.index,
    to: from + match.index + match[0].length,
  }));
}

function withDependency(text: string, key: string, line: string): string {
  const section = sectionOf(text, key);
  if (!section) {
    const flow = new RegExp(`^(${key}:\\s*\\{)\\s*(\\}?)`, 'm');
    if (flow.test(text))
      return text.replace(flow, (_: string, opening: string, end: string) => `${opening}${line}${end || ', '}`);
    return `${text.trimEnd()}\n\n${key}:\n  ${line}\n`;
  }
  const entries = entriesOf(text, section);
  const at = entries.findLast(({ name }) => name < 'web')?.to ?? section.from;
  return `${text.slice(0, at)}${text[at - 1] === '\n' ? '' : '\n'}${entries[0]?.indent ?? '  '}${line}\n${text.slice(at)}`;
}

function withoutDependency(text: string, key: string, name: string): string {
  const section = sectionOf(text, key);
  const entry = section && entriesOf(text, section).find((one) => one.name === name);
  return entry ? text.slice(0, entry.from) + text.slice(entry.to) : text;
}

const LOWER_BOUND = /(?<=(?:\^|>=?)\s*)\d+\.\d+\.\d+[\w.+-]*/;

function sdkEntryOf(text: string): Entry | undefined {
  const section = sectionOf(text, 'environment');
  return section && entriesOf(text, section).find(({ name }) => name === 'sdk');
}

export function lowerSdkBoundOf(text: string): Version | undefined {
  const entry = sdkEntryOf(text);
  return entry && parseVersion(LOWER_BOUND.exec(text.slice(entry.from, entry.to))?.[0] ?? '');
}

function withSdk(text: string, lowest: Version): string {
  const entry = sdkEntryOf(text);
  if (!entry) return text;
  const line = text.slice(entry.from, entry.to);
  const bound = LOWER_BOUND.exec(line)?.[0];
  if (!bound || (parseVersion(bound) ?? 0) >= lowest) return text;
  // Dart 3 reads an upper bound of 3.0.0 as 4.0.0 only while the lower one is below it.
  const raised = line
    .replace(bound, `${formatVersion(lowest)}.0`)
    .replace(/<=?\s*([0-2]\.\d+|3\.[0-3])\.\d+/, '<4.0.0');
  return text.slice(0, entry.from) + raised + text.slice(entry.to);
}

export function updatedPubspec(text: string, { web, isWebForDevelopment, dropsJs, sdk }: PubspecNeeds): string {
  let result = withSdk(text, sdk);
  if (web && !isWebForDevelopment) result = withoutDependency(result, 'dev_dependencies', 'web');
  if (web)
    result = withDependency(
      result,
      isWebForDevelopment ? 'dev_dependencies' : 'dependencies',
      `web: ${web === 'any' ? web : `^${web}`}`,
    );
  return dropsJs
    ? ['dependencies', 'dev_dependencies'].reduce((rest, key) => withoutDependency(rest, key, 'js'), result)
    : result;
}
