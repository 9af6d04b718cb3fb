// Holds the solver against the cases of dart-lang/pub's version_solver_test.dart. docs/upgrade.md has the method.
import fs from 'node:fs';
import path from 'node:path';
import { Session } from '../../src/check/session.ts';
import { type Helper, type Named, Reader, Unsupported } from './solver-reader.ts';
import { APP_FOLDER, APP_SDK_CONSTRAINT, Disagreement, Sandbox } from './solver-sandbox.ts';

const [checkout] = process.argv.slice(2);
const suite = path.resolve(checkout ?? '', 'test', 'version_solver_test.dart');
if (!checkout || !fs.existsSync(suite)) {
  console.error('Usage: npm run conformance:solver -- PUB, where PUB is a checkout of dart-lang/pub');
  process.exit(2);
}

type Body = () => Promise<void>;

const groups: { name: string; setUps: Body[] }[] = [];
const counts = { agree: 0, disagree: 0, skipped: 0 };
let sandbox = new Sandbox();

async function runTest(name: string, body: Body): Promise<void> {
  const title = [...groups.map((group) => group.name), name].join(' > ');
  sandbox = new Sandbox();
  try {
    for (const step of [...groups.flatMap(({ setUps }) => setUps), body]) await step();
    if (sandbox.comparisons === 0) throw new Unsupported('no resolution');
    counts.agree++;
  } catch (error) {
    if (!(error instanceof Unsupported || error instanceof Disagreement)) throw error;
    const verdict = error instanceof Unsupported ? 'skipped' : 'disagree';
    counts[verdict]++;
    console.log(`${verdict}: ${title}: ${error.message}`);
  }
}

const folder = (name: unknown, entries: unknown): Named => ({ create: () => sandbox.create(name, entries as Named[]) });

const descriptors: Record<string, Helper | string> = {
  sandbox: '.',
  dir: ([name, entries]) => folder(name, entries),
  appDir: (_, { dependencies }) => folder(APP_FOLDER, [{ pubspec: { name: APP_FOLDER, dependencies } }]),
  pubspec: ([pubspec]) => ({ pubspec }),
  pubspecOverrides: ([overrides]) => ({ overrides }),
  flutterVersion: ([flutterVersion]) => ({ flutterVersion }),
  libPubspec: () => Promise.reject(new Unsupported('a git, path or SDK dependency')),
  libDir: () => ({}),
};

const helpers: Record<string, Helper | Record<string, Helper | string> | string> = {
  group: async ([name, body]) => {
    groups.push({ name: String(name), setUps: [] });
    await (body as Body)();
    groups.pop();
  },
  setUp: ([body]) => groups.at(-1)?.setUps.push(body as Body),
  test: ([name, body]) => runTest(String(name), body as Body),
  servePackages: () => sandbox.server(true),
  startPackageServer: () => sandbox.server(false),
  expectResolves: (_, named) => sandbox.expectResolves(named),
  appPath: APP_FOLDER,
  defaultSdkConstraint: APP_SDK_CONSTRAINT,
  d: descriptors,
  p: { join: (parts) => parts.join('/') },
};

const [{ files }] = new Session({ targets: [suite], sdk: 'embedded' }).program.libraries;
await new Reader(files[0].unit).runFunction('main', new Map(Object.entries(helpers)));
console.log(`${counts.agree} cases agree, ${counts.disagree} disagree, and ${counts.skipped} are skipped.`);
process.exitCode = counts.disagree === 0 && counts.agree > 0 ? 0 : 1;
