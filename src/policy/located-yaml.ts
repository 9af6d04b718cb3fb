// Parses YAML that people write by hand, and keeps the line of each key and list item for error messages.
import {
  CORE_SCHEMA,
  constructFromEvents,
  EVENT_ID,
  type Event,
  getScalarValue,
  mergeTag,
  YAMLException,
} from 'js-yaml';
import { parseYamlEvents } from '../project/yaml-events.ts';
import { firstAtLeast } from '../syntax/binary-search.ts';

/** The line of the entry that these keys and list indexes lead to, or of the last one on the way that is written out. */
export type LineFinder = (...keys: readonly PropertyKey[]) => number;

export type LocatedYaml = { value: unknown; lineOf: LineFinder } | { error: string; line: number };

/** Where an entry begins, and the entries of its value by key or index. */
interface Entry {
  offset: number;
  children: Map<string, Entry>;
}

const SCHEMA = CORE_SCHEMA.withTags(mergeTag);

/** Negative for an empty value, which has no place in the text. */
function offsetOf(event: Event): number {
  if (event.type === EVENT_ID.SCALAR) return event.valueStart;
  if (event.type === EVENT_ID.ALIAS) return event.anchorStart;
  return 'start' in event ? event.start : -1;
}

/** The root entry of each document. The parser gives a flat list, in which a POP ends a document, a map or a list. */
function documentsOf(events: readonly Event[], text: string): Entry[] {
  let next = 0;
  const readNode = (): Entry => {
    const event = events[next++];
    const children = new Map<string, Entry>();
    if (event.type === EVENT_ID.MAPPING || event.type === EVENT_ID.SEQUENCE) {
      while (events[next].type !== EVENT_ID.POP) {
        const first = events[next];
        const keyOrItem = readNode();
        if (event.type === EVENT_ID.SEQUENCE) children.set(String(children.size), keyOrItem);
        else {
          const key = first.type === EVENT_ID.SCALAR ? getScalarValue(text, first) : '';
          children.set(key, { offset: keyOrItem.offset, children: readNode().children });
        }
      }
      next++;
    }
    return { offset: offsetOf(event), children };
  };
  const roots: Entry[] = [];
  while (next < events.length) {
    if (events[next].type === EVENT_ID.DOCUMENT || events[next].type === EVENT_ID.POP) next++;
    else roots.push(readNode());
  }
  return roots;
}

export function parseLocatedYaml(text: string): LocatedYaml {
  try {
    const { events, source } = parseYamlEvents(text);
    const lineStarts = [0, ...Array.from(source.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)];
    const lineAt = (offset: number): number => Math.max(1, firstAtLeast(lineStarts, offset + 1));
    const [root, second] = documentsOf(events, source);
    if (second)
      return {
        error: 'it holds more than one document',
        line: lineAt(source.lastIndexOf('---', second.offset < 0 ? source.length : second.offset)),
      };
    // An alias shares its anchor's value and is never expanded, so a small text cannot become a large value.
    const [value] = constructFromEvents(events, { source, schema: SCHEMA });
    const lineOf: LineFinder = (...keys) => {
      let entry: Entry | undefined = root;
      let offset = 0;
      for (const key of keys) {
        entry = entry?.children.get(String(key));
        offset = Math.max(offset, entry?.offset ?? 0);
      }
      return lineAt(offset);
    };
    return { value, lineOf };
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    return { error: error.reason, line: (error.mark?.line ?? 0) + 1 };
  }
}
