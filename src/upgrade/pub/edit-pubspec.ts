// Changes constraints by splicing the text, so that comments, quotes and layout stay.
import { EVENT_ID, type Event, getScalarValue } from 'js-yaml';
import { UsageError } from '../../project/model.ts';
import { parseYamlEvents } from '../../project/yaml-events.ts';
import { allows, exactVersionOf } from '../versions/constraint.ts';
import type { Member } from './members.ts';
import type { Solution } from './release.ts';
import { isHosted } from './sources.ts';

export interface ConstraintChange {
  section: 'dependencies' | 'dev_dependencies';
  package: string;
  from: string;
  to: string;
}

interface YamlNode {
  event: Event;
  entries: Map<string, YamlNode>;
}

/** The constraints of a member that a solution breaks. An exact version stays exact; a range becomes a caret. */
export function changesFor(
  member: Member,
  solution: Solution,
  overridden: ReadonlyMap<string, unknown>,
): ConstraintChange[] {
  const sections = [
    ['dependencies', member.dependencies],
    ['dev_dependencies', member.devDependencies],
  ] as const;
  return sections.flatMap(([section, dependencies]) =>
    dependencies.flatMap(({ name, constraint }): ConstraintChange[] => {
      const release = solution.get(name);
      if (!release || !isHosted(release.source) || overridden.has(name) || allows(constraint, release.version))
        return [];
      const to = `${exactVersionOf(constraint) ? '' : '^'}${release.version.text}`;
      return [{ section, package: name, from: constraint.text, to }];
    }),
  );
}

function treeOf(events: readonly Event[], source: string): YamlNode {
  let next = events.findIndex(({ type }) => type !== EVENT_ID.DOCUMENT);
  const readNode = (): YamlNode => {
    const event = events[next++];
    const entries = new Map<string, YamlNode>();
    if (event.type !== EVENT_ID.MAPPING && event.type !== EVENT_ID.SEQUENCE) return { event, entries };
    while (events[next].type !== EVENT_ID.POP) {
      const key = readNode().event;
      if (event.type === EVENT_ID.MAPPING)
        entries.set(key.type === EVENT_ID.SCALAR ? getScalarValue(source, key) : '', readNode());
    }
    next++;
    return { event, entries };
  };
  return readNode();
}

/** The text of a constraint, without quotes. Undefined if there is none that belongs to this entry alone. */
function spanOf(root: YamlNode, change: ConstraintChange, source: string): [number, number] | undefined {
  const entry = root.entries.get(change.section)?.entries.get(change.package);
  const event = (entry?.entries.get('version') ?? entry)?.event;
  if (event?.type === EVENT_ID.ALIAS) return [event.anchorStart - 1, event.anchorEnd];
  if (event?.type !== EVENT_ID.SCALAR || entry === undefined) return undefined;
  const isShared = [event, entry.event].some(
    (one) =>
      'anchorEnd' in one && one.anchorEnd > 0 && source.includes(`*${source.slice(one.anchorStart, one.anchorEnd)}`),
  );
  if (isShared) return undefined;
  const written = source.slice(event.valueStart, event.valueEnd);
  return [event.valueStart + written.length - written.trimStart().length, event.valueStart + written.trimEnd().length];
}

/** The parser's `source` is the text with some spaces added. */
function offsetInText(text: string, source: string, offset: number): number {
  let at = 0;
  for (let index = 0; index < offset; index++) if (source[index] === text[at]) at++;
  return at;
}

/** The new text, and the line of each change. */
export function editPubspec(
  file: string,
  text: string,
  changes: readonly ConstraintChange[],
): { text: string; lines: number[] } {
  const { events, source } = parseYamlEvents(text);
  const root = treeOf(events, source);
  const splices = changes.map((change) => {
    const span = spanOf(root, change, source);
    if (!span) {
      const cause = `its constraint is shared through a YAML anchor. Write it out in each place, and run upgrade again`;
      throw new UsageError(`Cannot change ${change.package} to ${change.to} in ${file}: ${cause}.`);
    }
    const [start, end] = span.map((offset) => offsetInText(text, source, offset));
    return { start, end, to: change.to };
  });
  const lastFirst = splices.toSorted((left, right) => right.start - left.start);
  return {
    text: lastFirst.reduce((edited, { start, end, to }) => edited.slice(0, start) + to + edited.slice(end), text),
    lines: splices.map(({ start }) => text.slice(0, start).split(/\r\n?|\n/).length),
  };
}
