import { type Event, parseEvents, YAMLException } from 'js-yaml';

export const MAX_YAML_DEPTH: number = 100;

/** Each repair parses the text again. This bounds the characters that all of them parse together. */
const MAX_REPAIR_WORK = 20_000_000;

/**
 * Parses YAML into js-yaml's events, whose offsets are into the returned `source`. People close a `[` or `{` that spans
 * lines right under its key. Strict YAML wants that bracket indented, so such a line is indented here. Lines keep their
 * numbers.
 */
export function parseYamlEvents(text: string): { events: Event[]; source: string } {
  let source = text;
  for (let work = 0; ; work += source.length) {
    try {
      return { events: parseEvents(source, { maxDepth: MAX_YAML_DEPTH }), source };
    } catch (error) {
      const at = error instanceof YAMLException && error.reason === 'deficient indentation' && error.mark?.position;
      if (!at || !/[\]}]/.test(source.charAt(at)) || work > MAX_REPAIR_WORK) throw error;
      source = `${source.slice(0, at)} ${source.slice(at)}`;
    }
  }
}
