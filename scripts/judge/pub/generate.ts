// A random project on a random registry: its pubspecs, overrides, git and path packages, and a stand-in for Flutter.
import { dump } from 'js-yaml';
import type { Fields } from '../../../src/project/documents.ts';
import { GIT_PACKAGE, type History, libraryOf, Registry } from './registry.ts';
import { type Dice, FEATURES, type Feature, type Scenario, type Setting, type Tree } from './scenario.ts';

/** In percent. */
const USUAL_CHANCE = 20;
const CHANCES: Partial<Record<Feature, number>> = {
  'second server': 45,
  'odd SDK bound': 60,
  'change of server': 35,
  'release for a later Dart': 45,
  override: 45,
  git: 40,
  path: 30,
  flutter: 30,
  'edit after pub get': 10,
};
/** A feature, and the one that it cannot do without. */
const NEEDS: Partial<Record<Feature, Feature>> = { token: 'second server', 'web plugin': 'flutter' };

type Dependencies = Record<string, unknown>;

function drawFeatures(dice: Dice): Set<Feature> {
  const drawn = FEATURES.filter((feature) => dice.percent(CHANCES[feature] ?? (NEEDS[feature] ? 50 : USUAL_CHANCE)));
  return new Set(drawn.filter((feature) => drawn.includes(NEEDS[feature] ?? feature)));
}

class Generator {
  private readonly features: Set<Feature>;
  private readonly registry: Registry;
  private readonly files: Tree = {};

  constructor(
    private readonly dice: Dice,
    private readonly setting: Setting,
  ) {
    this.features = drawFeatures(dice);
    this.registry = new Registry(dice, setting, (feature) => this.features.has(feature));
  }

  generate(): Scenario {
    const { dice, features, registry, files } = this;
    const [first, ...others] = registry.histories;
    const dependencies = {
      [first.name]: registry.on(first, 0),
      ...this.someHosted(features.has('change of server') ? 10 : 45),
    };
    const dev_dependencies = this.someHosted(12);
    if (features.has('git') && dice.percent(50)) dependencies[GIT_PACKAGE] = this.onGit();
    if (features.has('path')) dependencies.nearby = this.onPathPackage();
    if (features.has('flutter')) Object.assign(dependencies, this.onFlutter());
    const overrides = features.has('override') ? { dependency_overrides: this.overrides() } : {};
    const hasOverridesFile = features.has('override') && dice.percent(35);
    if (hasOverridesFile) files['app/pubspec_overrides.yaml'] = dump(overrides);
    const pubspec = {
      name: 'app',
      environment: { sdk: dice.pick(['^3.6.0', '>=3.9.0 <4.0.0', '>=3.5.0']) },
      dependencies,
      dev_dependencies,
      ...(!hasOverridesFile && overrides),
      ...(features.has('workspace') && { workspace: [this.member()] }),
      ...(features.has('advisory') && dice.percent(30) && { ignored_advisories: [`CVE-${first.name}`] }),
    };
    files['app/pubspec.yaml'] = this.spell(pubspec);
    files['app/lib/main.dart'] = libraryOf(Object.keys(dependencies), 'void main() {}');
    const added = dice.pick(others);
    const edited = { ...pubspec, dependencies: { [added.name]: registry.on(added, 0), ...dependencies } };
    const lateFiles: Tree = features.has('edit after pub get') ? { 'app/pubspec.yaml': this.spell(edited) } : {};
    return { features, releases: registry.releases, files, lateFiles, commits: this.commits() };
  }

  private someHosted(chance: number): Dependencies {
    const histories = this.registry.histories.filter(() => this.dice.percent(chance));
    return Object.fromEntries(histories.map((history) => [history.name, this.registry.on(history, 0)]));
  }

  /** As block or flow YAML, with either kind of line end. */
  private spell(pubspec: Fields): string {
    const { dice } = this;
    const text = dice.percent(20)
      ? JSON.stringify(pubspec, null, 1)
      : `# A comment.\n${dump(pubspec, { flowLevel: dice.pick([-1, -1, 1, 2]), lineWidth: -1 })}`;
    return dice.percent(15) ? text.replaceAll('\n', '\r\n') : text;
  }

  private packageIn(folder: string, name: string, dependencies: Dependencies, more: Fields = {}): Tree {
    const pubspec = { name, version: '1.0.0', environment: { sdk: '^3.6.0' }, dependencies, ...more };
    return {
      [`${folder}/pubspec.yaml`]: this.spell(pubspec),
      [`${folder}/lib/${name}.dart`]: libraryOf(
        Object.keys(dependencies),
        this.dice.percent(25) ? this.registry.fault() : '',
      ),
    };
  }

  /** Only the first spelling is the one that hosted packages use. */
  private onGit(): Fields {
    const { top } = this.setting;
    const url = this.dice.pick([undefined, undefined, undefined, '../repository', `${top}/repository`]);
    return this.registry.onGit('v1', url);
  }

  private commits(): Scenario['commits'] {
    if (!this.features.has('git')) return {};
    const last = this.registry.histories.at(-1) as History;
    const commit = (): Tree => ({
      ...this.packageIn('.', GIT_PACKAGE, this.dice.percent(50) ? { inner: { path: 'packages/inner' } } : {}),
      ...this.packageIn(
        'packages/inner',
        'inner',
        this.dice.percent(40) ? { [last.name]: this.registry.on(last, 0) } : {},
      ),
    });
    return { v1: commit(), v2: commit() };
  }

  private onPathPackage(): Fields {
    const { dice, files, setting } = this;
    Object.assign(
      files,
      this.packageIn('nearby', 'nearby', { ...this.someHosted(20), further: { path: '../further/' } }),
    );
    Object.assign(files, this.packageIn('further', 'further', this.someHosted(15)));
    return { path: dice.pick(['../nearby', './../nearby/', `${setting.top}/nearby`]) };
  }

  /** Half of the projects only have a Flutter at hand, and do not depend on it. */
  private onFlutter(): Dependencies {
    const { dice, files, registry, setting } = this;
    const last = registry.histories.at(-1) as History;
    const pins = dice.percent(40) && last.server === setting.servers[0] ? { [last.name]: last.versions[0] } : {};
    const stamp = { flutterVersion: '3.41.0', dartSdkVersion: setting.dart };
    files['flutter/bin/cache/flutter.version.json'] = JSON.stringify(stamp);
    for (const [name, dependencies] of Object.entries({ flutter: pins, flutter_web_plugins: {} })) {
      files[`flutter/packages/${name}/pubspec.yaml`] = dump({ name, environment: { sdk: '^3.0.0' }, dependencies });
      files[`flutter/packages/${name}/lib/${name}.dart`] = '';
    }
    const isUsed = this.features.has('web plugin') || dice.percent(50);
    return isUsed ? { flutter: { sdk: 'flutter' }, flutter_web_plugins: { sdk: 'flutter' } } : {};
  }

  private overrides(): Dependencies {
    const { dice, files, registry } = this;
    const overrideOf = (history: History): unknown => {
      if (dice.percent(40)) return { hosted: history.server, version: 'any' };
      if (dice.percent(65))
        return registry.on(this.features.has('change of server') ? registry.elsewhere(history) : history, 0);
      Object.assign(files, this.packageIn(`copies/${history.name}`, history.name, {}));
      return { path: `../copies/${history.name}` };
    };
    const histories = registry.histories.filter((_, index) => dice.percent(index === 0 ? 60 : 25));
    const ofGit = this.features.has('git') && dice.percent(30) ? { [GIT_PACKAGE]: this.onGit() } : {};
    return { ...Object.fromEntries(histories.map((history) => [history.name, overrideOf(history)])), ...ofGit };
  }

  private member(): string {
    const { dice, features, registry } = this;
    const overridden = dice.pick(registry.histories);
    // Pub refuses two overrides of one package.
    const mayOverride = !features.has('override') && dice.percent(40);
    const more = {
      resolution: 'workspace',
      dev_dependencies: {
        ...this.someHosted(15),
        ...(dice.percent(40) && { app: dice.pick(['any', { path: '../..' }]) }),
      },
      ...(mayOverride && { dependency_overrides: { [overridden.name]: registry.on(overridden, 0) } }),
    };
    Object.assign(this.files, this.packageIn('app/packages/member', 'member', this.someHosted(30), more));
    return 'packages/member';
  }
}

export function generateScenario(dice: Dice, setting: Setting): Scenario {
  return new Generator(dice, setting).generate();
}
