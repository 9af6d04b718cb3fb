import { distinct } from '../../src/site/hosts/distinct.ts';
import { headersNamed } from '../../src/site/hosts/host.ts';
import { readHosts } from '../../src/site/hosts/hosts.ts';
import { isIsolated } from '../../src/site/hosts/isolation.ts';
import { readPage } from '../../src/site/page/page.ts';
import type { Details, Diagnostic, Rule, SiteContext } from '../rule.ts';

const POLICY_FORBIDS_WORKER: Diagnostic = {
  code: 157,
  name: 'policy-forbids-worker',
  severity: 'warning',
  impact: 'runtime',
  help: "Allow blob: in the policy's worker-src, or keep the renderer on one thread.",
  docsUrl: 'https://developer.mozilla.org/docs/Web/HTTP/Reference/Headers/Content-Security-Policy/worker-src',
};

/** The first that a policy has decides. */
const WORKER_DIRECTIVES = ['worker-src', 'child-src', 'script-src', 'default-src'];

const ONE_THREAD = 'pass `config: { forceSingleThreadedSkwasm: true }` to _flutter.loader.load';

function* faultsOf(policy: string): Generator<Details> {
  const directives = new Map<string, string[]>();
  for (const directive of policy.split(';')) {
    const [name, ...sources] = directive.trim().split(/\s+/);
    directives.getOrInsert(name.toLowerCase(), sources);
  }
  const has = (name: string, source: string): boolean =>
    directives.get(name)?.some((one) => one.toLowerCase() === source) ?? false;

  // A default policy may let the worker's URL through.
  if (has('require-trusted-types-for', "'script'") && !has('trusted-types', 'default'))
    yield {
      message:
        'this policy demands Trusted Types, so on this isolated page the Wasm renderer throws as it creates its worker',
      help: `Take \`require-trusted-types-for 'script'\` out of the policy, or ${ONE_THREAD}.`,
    };
  const name = WORKER_DIRECTIVES.find((one) => directives.has(one));
  if (!name || has(name, 'blob:') || has(name, "'strict-dynamic'")) return;
  const kept = name === 'worker-src' ? (directives.get(name) ?? []).filter((one) => one !== "'none'") : ["'self'"];
  yield {
    message: `this policy's ${name} forbids the blob: worker that the Wasm renderer starts on an isolated page`,
    help: `Give the policy \`${['worker-src', ...kept, 'blob:'].join(' ')}\`, or ${ONE_THREAD}.`,
  };
}

function checkSite({ site, report }: SiteContext): void {
  const hosts = site.part(readHosts).filter(isIsolated);
  if (hosts.length === 0) return;
  const page = site.part(readPage);
  if (page?.forcesSingleThread) return;
  const headers = hosts.flatMap(({ responses }) => headersNamed(responses['index.html'], 'content-security-policy'));
  // A header may hold several policies, and each must allow the worker.
  const faults = [...headers, ...(page?.policies ?? [])].flatMap(({ place, value = '' }) =>
    value.split(',').flatMap((policy) => [...faultsOf(policy).map((fault) => ({ ...fault, place }))]),
  );
  for (const { place, ...details } of distinct(faults)) report(POLICY_FORBIDS_WORKER, place, details);
}

export const policyForbidsWorker: Rule = { diagnostics: [POLICY_FORBIDS_WORKER], checkSite };
