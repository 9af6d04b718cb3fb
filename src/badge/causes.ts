// Says of each forbidden import how it is reached, and which of the package's own directives let it in.
import type { Package } from '../project/model.ts';
import { reportPath } from '../project/paths.ts';
import type { Cause, Place } from './model.ts';
import { isLegacyWeb } from './rule.ts';
import type { Edge, TagGraph } from './tag-graph.ts';

/** The edges of a shortest chain from a root, this one last. */
function chainTo(edge: Edge): Edge[] {
  const chain = [edge];
  for (let before = edge.from.reachedBy; before; before = before.from.reachedBy) chain.push(before);
  return chain.reverse();
}

/** The last directive of the package on each way to this one. */
function ownEdgesBefore(last: Edge, owner: Package): Edge[] {
  const edges = new Set([last]);
  const passed = new Set<Edge['from']>();
  for (const { from } of edges) {
    if (from.package === owner || passed.has(from)) continue;
    passed.add(from);
    for (const edge of from.incoming) edges.add(edge);
  }
  return [...edges].filter(({ from }) => from.package === owner);
}

/** Whether it passes over a file for the legacy web, which a changed condition would give to Wasm. */
function hasLegacyFile({ directive, choice }: Edge): boolean {
  const branch = directive.conditions.find(({ name }) => name === choice.legacyCondition);
  return branch !== undefined && !isLegacyWeb(branch.uri);
}

/** Whether some way from a root passes no such directive, so that no change of a condition is a cure. */
function isReachedAnyway(last: Edge): boolean {
  const edges = new Set([last]);
  for (const edge of edges) {
    if (hasLegacyFile(edge)) continue;
    if (!edge.from.reachedBy) return true;
    for (const before of edge.from.incoming) edges.add(before);
  }
  return false;
}

export function causesIn(graph: TagGraph, owner: Package, root: string): Cause[] {
  const places = new Map<Edge, Place>();
  const placeOf = (edge: Edge): Place =>
    places.getOrInsertComputed(edge, ({ from, directive, choice: { uri, legacyCondition } }) => ({
      uri: from.uri,
      path: reportPath(root, from.path),
      line: graph.lineOf(edge),
      kind: directive.kind === 'export' ? 'export' : 'import',
      target: uri,
      ...(legacyCondition && { legacyCondition }),
    }));
  const uses = Map.groupBy(graph.forbidden, ({ edge, library }) => `${library} ${edge.from.path}`);
  return [...uses.values()].map((same): Cause => {
    const [{ edge, library }] = same;
    const chain = chainTo(edge);
    const onChain = chain.findLast(({ from }) => from.package === owner) ?? edge;
    const guards = new Set([onChain, ...same.flatMap((use) => ownEdgesBefore(use.edge, owner))]);
    const missed = same.some((use) => isReachedAnyway(use.edge)) ? undefined : chain.findLast(hasLegacyFile);
    return {
      library,
      via: chain.map(({ from }) => from.uri),
      at: placeOf(edge),
      ...(edge.choice.isByCondition && { byCondition: true }),
      ...(missed && { missedCondition: placeOf(missed) }),
      guards: [...guards].map(placeOf),
    };
  });
}
