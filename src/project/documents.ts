import { constructFromEvents, YAMLException } from 'js-yaml';
import type { Files } from './files.ts';
import type { Problem } from './model.ts';
import { MAX_YAML_DEPTH, parseYamlEvents } from './yaml-events.ts';

/** A JSON object or YAML mapping whose values are yet to be narrowed. */
export type Fields = Readonly<Record<string, unknown>>;

/** Real pubspecs have a handful. Aliases are shared, never expanded, so this only makes the refusal early. */
export const MAX_YAML_ALIASES: number = 1000;

export function asFields(value: unknown): Fields | undefined {
  return typeof value === 'object' && value !== null && !Array.isArray(value) ? (value as Fields) : undefined;
}

export function asString(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined;
}

export function asList(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : [];
}

export function asStrings(value: unknown): string[] {
  return asList(value).filter((item): item is string => typeof item === 'string');
}

export function keysOf(value: unknown): string[] {
  return Object.keys(asFields(value) ?? {});
}

/** As for pub, a file with nothing but comments is an empty map. */
function loadYaml(text: string): unknown {
  const { events, source } = parseYamlEvents(text);
  const documents = constructFromEvents(events, { source, maxAliases: MAX_YAML_ALIASES });
  if (documents.length > 1) throw new Error('it holds more than one YAML document');
  return documents[0] ?? {};
}

/** One top-level entry, parsed without the rest; undefined if it is written so that it cannot be cut out. */
export function parseYamlSection(text: string, key: string): Fields | undefined {
  const start = text.search(new RegExp(`^${key}:`, 'm'));
  if (start < 0) return undefined;
  const length = text.slice(start).search(/[\r\n][^\s#-]/);
  try {
    return asFields(loadYaml(length < 0 ? text.slice(start) : text.slice(start, start + length + 1)));
  } catch {
    return undefined;
  }
}

/** Reads JSON and YAML files. One that is absent gives undefined; one that is broken also gives a problem. */
export class Documents {
  readonly files: Files;
  readonly problems: Problem[] = [];
  private readonly texts: Map<string, string | undefined> = new Map();

  constructor(files: Files) {
    this.files = files;
  }

  text(file: string): string | undefined {
    if (this.texts.has(file)) return this.texts.get(file);
    const result = this.files.readText(file);
    if (typeof result !== 'string' && result.failure !== 'missing') {
      const kind = result.failure === 'too-large' ? 'limit' : 'unreadable';
      this.report({ kind, path: file, message: `Cannot read ${file} (${result.detail}). Make it a readable file.` });
    }
    const text = asString(result);
    this.texts.set(file, text);
    return text;
  }

  json(file: string, cure: string): Fields | undefined {
    return this.parse(file, cure, JSON.parse);
  }

  yaml(file: string, cure: string): Fields | undefined {
    return this.parse(file, cure, loadYaml);
  }

  reportMalformed(file: string, cause: string, cure: string, line?: number): void {
    const message = `${file} is malformed: ${cause}. ${cure}`;
    this.report({ kind: 'unreadable', path: file, message, ...(line === undefined ? {} : { line }) });
  }

  report(problem: Problem): void {
    if (!this.problems.some(({ message }) => message === problem.message)) this.problems.push(problem);
  }

  private parse(file: string, cure: string, parser: (text: string) => unknown): Fields | undefined {
    const text = this.text(file);
    if (text === undefined) return undefined;
    try {
      const fields = asFields(parser(text));
      if (!fields) this.reportMalformed(file, 'it holds no map of keys to values', cure);
      return fields;
    } catch (error) {
      if (!(error instanceof YAMLException)) {
        this.reportMalformed(file, (error as Error).message.replace(/\s+/g, ' '), cure);
      } else if (/maxAliases|maxDepth/.test(error.reason)) {
        const limits = `${MAX_YAML_ALIASES} YAML aliases or ${MAX_YAML_DEPTH} levels of nesting`;
        this.report({ kind: 'limit', path: file, message: `${file} has more than ${limits}. Simplify it.` });
      } else {
        this.reportMalformed(file, error.reason, cure, error.mark ? error.mark.line + 1 : undefined);
      }
      return undefined;
    }
  }
}
