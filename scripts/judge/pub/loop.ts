// One scenario through `pub get`, `upgrade --apply`, `pub get --enforce-lockfile`, `pub get` and a check.
import fs from 'node:fs';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { createPatch } from 'diff';
import { check } from '../../../src/index.ts';
import { Documents } from '../../../src/project/documents.ts';
import { Files } from '../../../src/project/files.ts';
import { readLockFile } from '../../../src/project/lock-file.ts';
import { packageConfigPath, readPackageConfig } from '../../../src/project/package-config.ts';
import { parseVersion } from '../../../src/syntax/version.ts';
import type { UpgradeReport } from '../../../src/upgrade/advice.ts';
import { ServerFailure } from '../../../src/upgrade/client/failures.ts';
import { advise, writeAllOrNone } from '../../../src/upgrade/index.ts';
import type { SdkName } from '../results.ts';
import { dart, type Exit } from '../tools.ts';
import { layOut, type Variables, writeTree } from './lay-out.ts';
import type { Scenario, Setting } from './scenario.ts';
import type { Servers } from './servers.ts';

export interface Verdict {
  /** Undefined if we gave no advice. */
  report?: UpgradeReport;
  disagreement?: string;
}

class Disagreement extends Error {}

function expectSame(subject: string, ours: unknown, real: unknown): void {
  if (!isDeepStrictEqual(ours, real))
    throw new Disagreement(`${subject}: we say ${JSON.stringify(ours)}, and it is ${JSON.stringify(real)}`);
}

class Loop {
  private readonly app: string;
  private readonly environment: Variables;

  constructor(
    private readonly scenario: Scenario,
    private readonly setting: Setting,
    private readonly servers: Servers,
    private readonly sdk: SdkName,
  ) {
    this.app = path.join(setting.top, 'app');
    this.environment = layOut(scenario, setting);
  }

  /** Undefined if pub does not resolve the project. */
  async run(): Promise<Verdict | undefined> {
    const { app, environment, scenario } = this;
    if (!(await this.pubGet()).isOk) return undefined;
    this.servers.isLate = true;
    const isEdited = scenario.features.has('edit after pub get');
    writeTree(this.setting.top, scenario.lateFiles);
    if (isEdited && !(await this.pubGet('--dry-run')).isOk) return undefined;
    const [errors, locked] = [await this.errorCount(), this.lockedReleases()];
    let report: UpgradeReport | undefined;
    try {
      const options = {
        check: { cwd: app, cache: false },
        packages: [],
        offline: false,
        userAgent: 'judge',
        environment,
      };
      const advice = await advise(options).catch((error: unknown) => this.refusal(error));
      if (!advice) return {};
      writeAllOrNone(advice.files);
      report = advice.report;
      if (!isEdited) expectSame('errors before', report.errors.before, errors);
      // An edit may change just how a package is depended on, and a lock without a new version is not rewritten.
      if (report.versions.length > 0 || !isEdited) await this.expectInstalled(report, locked);
      return { report };
    } catch (error) {
      if (!(error instanceof Disagreement)) throw error;
      return { report, disagreement: error.message };
    }
  }

  /** Giving no advice is right only where a server failed to give what might have helped. */
  private refusal(error: unknown): undefined {
    const isExcused = error instanceof ServerFailure && this.servers.hasFailed;
    if (!isExcused) throw new Disagreement(`pub resolves it, and we fail: ${(error as Error).stack}`);
    return undefined;
  }

  private async expectInstalled(report: UpgradeReport, locked: ReadonlyMap<string, string>): Promise<void> {
    const lockFile = path.join(this.app, 'pubspec.lock');
    const ours = fs.readFileSync(lockFile, 'utf8');
    const enforced = await this.pubGet('--enforce-lockfile');
    if (!enforced.isOk) throw new Disagreement(`pub refuses the lock:\n${enforced.output}`);
    const plain = await this.pubGet();
    const theirs = fs.readFileSync(lockFile, 'utf8');
    if (!plain.isOk || theirs !== ours)
      throw new Disagreement(`pub rewrites the lock:\n${plain.output}${createPatch('pubspec.lock', ours, theirs)}`);
    expectSame('errors after', report.errors.after, await this.errorCount());
    const now = this.lockedReleases();
    const changed = [...new Set([...locked.keys(), ...now.keys()])].filter(
      (name) => locked.get(name) !== now.get(name),
    );
    expectSame(
      'the packages that change',
      report.versions.map((one) => one.package),
      changed.sort(),
    );
    // An edit makes pub move packages too, and those are not our choice.
    if (this.scenario.features.has('edit after pub get')) return;
    const warned = plain.stdout.matchAll(/^. ([\w.]+) .*affected by advisor/gm).map(([, name]) => name);
    const named = (report.advisories ?? []).map((one) => one.package);
    expectSame('advisories', named.sort(), [...warned.filter((name) => changed.includes(name))].sort());
    expectSame(
      'new releases for a later Dart',
      [],
      this.beyondThisDart().filter((name) => changed.includes(name)),
    );
  }

  private pubGet(...options: string[]): Promise<Exit> {
    return dart(this.sdk, ['pub', 'get', ...options], this.app, this.environment);
  }

  private async errorCount(): Promise<number> {
    const { findings } = await check({ cwd: this.app, cache: false });
    return findings.filter(({ severity, origin }) => severity === 'error' && origin !== 'app').length;
  }

  /** By name, what tells each release from another. The SDK's packages are left out, as in our report. */
  private lockedReleases(): Map<string, string> {
    const locked = [...readLockFile(this.app, new Documents(new Files())).values()].filter(
      ({ source }) => source !== 'sdk',
    );
    return new Map(locked.map(({ name, version, description }) => [name, JSON.stringify([version, description])]));
  }

  /** The installed packages whose language version the compiler would refuse. */
  private beyondThisDart(): string[] {
    const entries = readPackageConfig(packageConfigPath(this.app), new Documents(new Files()))?.entries ?? [];
    const newest = parseVersion(this.sdk) ?? 0;
    return entries.filter(({ languageVersion = 0 }) => languageVersion > newest).map(({ name }) => name);
  }
}

/** Undefined if pub does not resolve the project. */
export function runLoop(
  scenario: Scenario,
  setting: Setting,
  servers: Servers,
  sdk: SdkName,
): Promise<Verdict | undefined> {
  servers.scenario = scenario;
  return new Loop(scenario, setting, servers, sdk).run();
}
