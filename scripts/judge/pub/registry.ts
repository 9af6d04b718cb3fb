// Random histories of hosted packages. The first releases mostly fit each other, and the later ones may be clean.
import { asFields, type Fields } from '../../../src/project/documents.ts';
import { type Dice, type Feature, FORBIDDEN_PACKAGE, type Published, type Setting, type Tree } from './scenario.ts';

const LADDERS = [
  ['1.0.0', '1.1.0', '1.2.0', '2.0.0', '2.1.0', '3.0.0'],
  ['1.0.0', '1.0.0+2', '1.0.0+10', '2.0.0-dev.1', '2.0.0', '3.0.0-0'],
  ['0.1.0', '0.1.1+1', '0.2.0', '0.2.5', '1.0.0-beta', '1.0.0'],
];
const RUNGS = LADDERS[0].length;

/** Their language versions allow `hosted: URL`. */
const USUAL_BOUNDS = ['^3.0.0', '>=3.4.0 <4.0.0'];
const ODD_BOUNDS = [
  '>=2.12.0 <3.0.0',
  '>=2.14.0-0 <3.0.0-0',
  '>=3.0.0 <4.0.0-0',
  '>=2.17.0',
  '>3.1.0-0 <=3.99.0',
  '>= 3.2.0 < 3.98.0-dev',
  '>=3.0.0 <3.97.0+1',
  '>=2.10.0 <4.0.0',
  '<4.0.0',
];
const UNMET_BOUNDS = ['^3.12.0', '>=3.0.0 <3.5.0', '>=2.7.0 <3.0.0', '>=2.12.0 <=3.0.0', '>=3.0.0 <3.0.0', 'any', null];
const OTHER_SDKS = [
  { flutter: '>=1.17.0' },
  { flutter: '^2.0.0' },
  { flutter: '3.10.0' },
  { flutter: '>=3.99.0' },
  { flutter: null },
  { fuchsia: 'any' },
  { acme: '^1.0.0' },
];

const MALFORMED = ['~1.0', { path: '../up' }, { git: '../up' }, { hosted: { url: 1 } }, { sdk: 'dart', git: '/up' }];

const FAULTS = [
  "import 'dart:html';",
  "import 'dart:html';\nimport 'dart:js_util';",
  "import 'dart:js_interop';\nbool isText(JSAny? value) => value is String;",
];

export const GIT_PACKAGE: string = 'tracked';

export interface History {
  name: string;
  server: string;
  versions: readonly string[];
}

export function libraryOf(imports: readonly string[], rest = ''): string {
  return `${imports.map((name) => `import 'package:${name}/${name}.dart';\n`).join('')}${rest}\n`;
}

export class Registry {
  readonly histories: readonly History[];
  readonly releases: Published[] = [];

  constructor(
    private readonly dice: Dice,
    private readonly setting: Setting,
    private readonly has: (feature: Feature) => boolean,
  ) {
    const names = ['alpha', has('dotted name') ? 'acme.beta' : 'beta', 'gamma', 'delta', 'omega'];
    this.histories = names.map((name) => ({
      name,
      server: setting.servers[has('second server') && dice.percent(40) ? 1 : 0],
      versions: dice.pick(LADDERS),
    }));
    for (const [index, history] of this.histories.entries()) {
      const below = this.histories.slice(index + 1).filter(() => dice.percent(35));
      this.publish(history, below);
      if (has('change of server')) this.publish(this.elsewhere(history), below);
    }
    if (has('git')) this.publish({ name: GIT_PACKAGE, server: setting.servers[0], versions: LADDERS[0] }, []);
  }

  /** A namesake on the other server, with other code. */
  elsewhere(history: History): History {
    return { ...history, server: this.setting.servers.find((server) => server !== history.server) as string };
  }

  /** A dependency that admits this rung of the history. */
  on({ name, server, versions }: History, rung: number, mayBeShort = true): unknown {
    const from = versions[rung];
    const version = this.dice.pick([`^${from}`, `^${from}`, `^${from}`, `>=${from} <3.0.0`, `>=${from}`, from, 'any']);
    if (server === this.setting.servers[0] && this.dice.percent(85)) return version;
    const url = server + this.dice.pick(['', '/']);
    return { hosted: mayBeShort && this.dice.percent(50) ? url : { name, url }, version };
  }

  onGit(ref: string, url = `file://${this.setting.top}/repository`): Fields {
    return { git: { url, ref } };
  }

  fault(): string {
    return this.dice.pick(FAULTS);
  }

  private environmentOf(isLate: boolean): Fields {
    const { dice } = this;
    if (isLate && this.has('release for a later Dart') && dice.percent(40)) return { sdk: '^3.99.0' };
    if (!this.has('odd SDK bound') || dice.percent(50)) return { sdk: dice.pick(USUAL_BOUNDS) };
    const sdk = dice.pick(dice.percent(isLate ? 35 : 3) ? UNMET_BOUNDS : ODD_BOUNDS);
    return { sdk, ...(dice.percent(isLate || this.has('flutter') ? 25 : 0) && dice.pick(OTHER_SDKS)) };
  }

  private publish(history: History, below: readonly History[]): void {
    const { dice, has } = this;
    const { name, server, versions } = history;
    const firstLate = 1 + dice.below(2);
    const cleanFrom = dice.pick([0, 2, 2, 3, 3, 4, 5, RUNGS]);
    const usesGit = has('git') && name !== GIT_PACKAGE && dice.percent(35);
    const isPlugin = has('web plugin') && dice.percent(50);
    const fault = this.fault();
    for (const [rung, version] of versions.entries()) {
      const isLate = rung >= firstLate;
      const lately = (feature: Feature, chance: number): boolean => isLate && has(feature) && dice.percent(chance);
      const environment = this.environmentOf(isLate);
      const dependencies: Record<string, unknown> = {};
      for (const other of below.filter(() => dice.percent(85))) {
        const target = lately('change of server', 50) ? this.elsewhere(other) : other;
        // The locked version from another server is the hardest to tell apart.
        const isPinned = target !== other && dice.percent(60);
        const mayBeShort = USUAL_BOUNDS.includes(String(environment.sdk));
        dependencies[other.name] = isPinned
          ? { hosted: { name: target.name, url: target.server }, version: target.versions[dice.below(2)] }
          : this.on(target, isLate ? dice.below(rung + 1) : 0, mayBeShort);
      }
      if (usesGit) dependencies[GIT_PACKAGE] = lately('git', 25) ? 'any' : this.onGit(lately('git', 35) ? 'v2' : 'v1');
      const imports = Object.keys(dependencies).filter(() => dice.percent(75));
      if (lately('forbidden package', 20)) dependencies[FORBIDDEN_PACKAGE] = 'any';
      if (lately('malformed release', 15)) dependencies.malformed = dice.pick(MALFORMED);
      if (lately('flutter', 15)) dependencies.flutter = { sdk: 'flutter' };
      const code = libraryOf(imports, rung < cleanFrom || dice.percent(10) ? fault : '');
      const plugin = { platforms: { web: { pluginClass: 'Plugin', fileName: 'web.dart' } } };
      const pubspec = { name, version, environment, dependencies, ...(isPlugin && { flutter: { plugin } }) };
      const { files, links } = this.layOut(name, isPlugin ? '' : code);
      this.releases.push({
        server,
        name,
        version,
        pubspec,
        files: { ...files, ...(asFields(pubspec.flutter) && { 'lib/web.dart': `${code}class Plugin {}\n` }) },
        links,
        isLate,
        isRetracted: has('retraction') && dice.percent(25),
        hasAdvisory: has('advisory') && dice.percent(45),
        lacksArchive: lately('missing archive', 15),
      });
    }
  }

  private layOut(name: string, code: string): { files: Tree; links: Tree } {
    const main = `lib/${name}.dart`;
    if (!this.has('link') || this.dice.percent(40)) return { files: { [main]: code }, links: {} };
    return this.dice.percent(50)
      ? { files: { 'lib/src/real.dart': code }, links: { [main]: 'src/real.dart' } }
      : { files: { [main]: "export 'src/real.dart';\n", 'common/real.dart': code }, links: { 'lib/src': '../common' } };
  }
}
