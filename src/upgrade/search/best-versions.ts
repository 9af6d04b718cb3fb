// The stages of a search: the imports that Wasm lacks, then all errors, then why some remain.
import type { Catalog } from '../pub/catalog.ts';
import { type Blocked, Explainer } from './blocked.ts';
import { holdersOf } from './holders.ts';
import { leap } from './leap.ts';
import { isBetter, type Proof } from './prover.ts';
import { improve, type Scope, type State, type Tools } from './search.ts';
import { settle } from './settle.ts';

export interface Best {
  proof: Proof;
  blocked: Blocked[];
}

async function searchFrom(tools: Tools, start: State, isWanted: Scope): Promise<State> {
  return settle(tools, await improve(tools, start, isWanted));
}

/** Most moves are about imports, and these can be judged without parsing any code. */
async function clearingImports(tools: Tools, isWanted: Scope): Promise<State> {
  const prover = tools.prover.ofDirectives();
  const start = { wishes: new Map(), proof: await prover.prove(tools.planner.baseline) };
  const { wishes, proof } = await searchFrom({ ...tools, prover }, start, isWanted);
  return { wishes, proof: await tools.prover.prove(proof.solution) };
}

async function explained(tools: Tools, catalog: Catalog, state: State, isWanted: Scope): Promise<Best> {
  const { proof } = state;
  const holders = holdersOf(proof.errors.filter((error) => isWanted(error, proof.solution)));
  const resume = async (better: State): Promise<Best> =>
    explained(tools, catalog, await searchFrom(tools, better, isWanted), isWanted);
  const afterLeap = holders.length > 0 ? await leap(tools, state, holders) : undefined;
  if (afterLeap) return resume(afterLeap);
  const explainer = new Explainer(tools, catalog, state);
  const blocked: Blocked[] = [];
  for (const holder of holders) {
    const outcome = await explainer.explain(holder);
    if ('proof' in outcome) return resume(outcome);
    blocked.push(outcome);
  }
  return { proof, blocked };
}

export async function bestVersions(tools: Tools, catalog: Catalog, today: Proof, isWanted: Scope): Promise<Best> {
  const found = await searchFrom(tools, await clearingImports(tools, isWanted), isWanted);
  // The releases without the imports can have more that does not compile.
  const isGain = found.proof === today || isBetter(found.proof, today);
  const state = isGain ? found : await searchFrom(tools, { wishes: new Map(), proof: today }, isWanted);
  return explained(tools, catalog, state, isWanted);
}
