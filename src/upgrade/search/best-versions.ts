// The stages of a search: the imports that Wasm lacks, then all errors, then the price.
import { isBetter } from './prover.ts';
import { improve, type Scope, type State, type Tools } from './search.ts';
import { settle } from './settle.ts';

/** Most moves are about imports, and these can be judged without parsing any code. */
async function clearingImports(tools: Tools, isWanted: Scope): Promise<State> {
  const quick = { ...tools, prover: tools.prover.ofDirectives() };
  const start = { wishes: new Map(), proof: await quick.prover.prove(tools.planner.baseline) };
  const { wishes, proof } = await settle(quick, await improve(quick, start, isWanted));
  return { wishes, proof: await tools.prover.prove(proof.solution) };
}

export async function bestVersions(tools: Tools, isWanted: Scope): Promise<State> {
  const today = { wishes: new Map(), proof: await tools.prover.prove(tools.planner.baseline) };
  const finish = async (start: State): Promise<State> => settle(tools, await improve(tools, start, isWanted));
  const state = await finish(await clearingImports(tools, isWanted));
  return state.proof === today.proof || isBetter(state.proof, today.proof) ? state : finish(today);
}
