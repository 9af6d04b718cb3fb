// The stages of a search: the imports that Wasm lacks, then all errors, then why some remain.
import type { Catalog } from '../pub/catalog.ts';
import { type Blocked, Explainer } from './blocked.ts';
import { failingPackagesOf } from './failing-packages.ts';
import { minimize } from './minimize.ts';
import { improve, type Scope, type State, type Tools } from './search.ts';
import { type CheckedSolution, isBetter } from './solution-checker.ts';
import { upgradeAll } from './upgrade-all.ts';

export interface Best {
  checked: CheckedSolution;
  blocked: Blocked[];
}

async function searchFrom(tools: Tools, start: State, isWanted: Scope): Promise<State> {
  return minimize(tools, await improve(tools, start, isWanted));
}

/** Most moves are about imports, and these can be judged without parsing any code. */
async function clearingImports(tools: Tools, isWanted: Scope): Promise<State> {
  const checker = tools.checker.ofDirectives();
  const start = { choices: new Map(), checked: await checker.check(tools.planner.baseline) };
  const { choices, checked } = await searchFrom({ ...tools, checker }, start, isWanted);
  return { choices, checked: await tools.checker.check(checked.solution) };
}

async function explained(tools: Tools, catalog: Catalog, state: State, isWanted: Scope): Promise<Best> {
  const { checked } = state;
  const failingPackages = failingPackagesOf(checked.errors.filter((error) => isWanted(error, checked.solution)));
  const resume = async (better: State): Promise<Best> =>
    explained(tools, catalog, await searchFrom(tools, better, isWanted), isWanted);
  const allUpgraded = failingPackages.length > 0 ? await upgradeAll(tools, state, failingPackages) : undefined;
  if (allUpgraded) return resume(allUpgraded);
  const explainer = new Explainer(tools, catalog, state);
  const blocked: Blocked[] = [];
  for (const failing of failingPackages) {
    const outcome = await explainer.explain(failing);
    if ('checked' in outcome) return resume(outcome);
    blocked.push(outcome);
  }
  return { checked, blocked };
}

export async function bestVersions(
  tools: Tools,
  catalog: Catalog,
  today: CheckedSolution,
  isWanted: Scope,
): Promise<Best> {
  const found = await searchFrom(tools, await clearingImports(tools, isWanted), isWanted);
  // The releases without the imports can have more that does not compile.
  const isGain = found.checked === today || isBetter(found.checked, today);
  const state = isGain ? found : await searchFrom(tools, { choices: new Map(), checked: today }, isWanted);
  return explained(tools, catalog, state, isWanted);
}
