// Follows the values that differ under Wasm through the whole program, from their sources to the sinks that they reach.
import type { Exposure } from '../../program/exposure.ts';
import type { Library } from '../../program/library.ts';
import type { World } from '../../types/world.ts';
import { countGuess, type GuessCounts } from '../guesses.ts';
import type { Recall } from '../mentions.ts';
import { searchBackward } from './backward-sinks.ts';
import { searchForward, taintedSinksAt } from './forward-sources.ts';
import { startingSummaries, summaryOf } from './library-answers.ts';
import type { BoundHit } from './limits.ts';
import { isOpaque } from './member-ids.ts';
import { ProgramGraph } from './program-graph.ts';
import { PublicApi } from './public-api.ts';
import { searchesBackward } from './summary.ts';
import { SummaryIndex } from './summary-index.ts';
import type { TaintedSink } from './tainted-sink.ts';

export interface Flow {
  taintedSinks: TaintedSink[];
  boundsHit: BoundHit[];
  /** How many members values have reached. */
  members: number;
  guesses: GuessCounts;
}

/** The hundreds of helpers in package:web take and give JS types, so they hold no source. */
function isBindings({ package: owner }: Library): boolean {
  return owner?.name === 'web' && owner.origin !== 'app';
}

/** Unlike code on `dart:html`, which will be migrated, code on `dart:ffi` will never run beside a JS value. */
function isNative({ environment }: World, { links }: Library): boolean {
  return !environment.hasExperimentalFfi && links.some(({ sdkName }) => sdkName === 'ffi');
}

export function followValues(world: World, exposure: Exposure | undefined, recall: Recall): Flow {
  const boundsHit = new Map<string, BoundHit>();
  const index = new SummaryIndex(world, {
    recall,
    summarize: (library, id) => summaryOf(world, library, id),
    includes: (library) => !isNative(world, library),
    noteBound: (hit) => boundsHit.set(`${hit.bound} ${hit.member}`, hit),
  });
  const mayHaveSources = (library: Library): boolean =>
    !isOpaque(library) && !isBindings(library) && (exposure?.reaches(library) ?? true) && !isNative(world, library);
  const summaries = world.names.program.libraries
    .filter(mayHaveSources)
    .flatMap((library) => recall(library, 'start', () => startingSummaries(world, library, exposure)));
  for (const [id, summary] of summaries) index.add(id, summary);

  const graph = new ProgramGraph(index);
  const api = new PublicApi(world);
  const starting = summaries.flatMap(([id]) => graph.member(id) ?? []);
  const hits = searchForward(graph, api, starting);
  const ofBackward = starting.flatMap((member) =>
    member.summary.sinks.filter(searchesBackward).flatMap((sink) => searchBackward(graph, api, member, sink)),
  );
  // Only the backward searches show which results are handles.
  const ofForward = hits.flatMap((hit) =>
    taintedSinksAt(graph, hit).map((tainted): TaintedSink => {
      const isHandle = tainted.sink.kind === 'escape' && api.isHandle(hit[0]);
      return isHandle ? { ...tainted, sink: { ...tainted.sink, ifJs: 'opaque-handle' } } : tainted;
    }),
  );
  const reached = graph.summaries;
  const guesses: GuessCounts = { 'mixed-in-fields': graph.mixedFields.size };
  for (const guess of reached.flatMap((summary) => summary.guesses ?? [])) countGuess(guesses, guess);
  return {
    taintedSinks: [...ofForward, ...ofBackward],
    boundsHit: [...boundsHit.values()],
    members: reached.length,
    guesses,
  };
}
