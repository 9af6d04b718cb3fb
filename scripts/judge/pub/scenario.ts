// A random project and its registry, as data, and the seeded choices that make them.
import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import type { Fields } from '../../../src/project/documents.ts';

export const FEATURES = [
  'second server',
  'change of server',
  'token',
  'redirect',
  'no checksums',
  'busy server',
  'missing archive',
  'forbidden package',
  'malformed release',
  'link',
  'retraction',
  'advisory',
  'override',
  'git',
  'path',
  'workspace',
  'flutter',
  'web plugin',
  'odd SDK bound',
  'release for a later Dart',
  'dotted name',
  'edit after pub get',
] as const;
export type Feature = (typeof FEATURES)[number];

/** Texts by their paths. */
export type Tree = Record<string, string>;

export interface Published {
  server: string;
  name: string;
  version: string;
  pubspec: Fields;
  files: Tree;
  /** Symbolic ones, with their targets. */
  links: Tree;
  /** It comes out after the first `pub get`, as do all retractions. */
  isLate: boolean;
  isRetracted: boolean;
  hasAdvisory: boolean;
  lacksArchive: boolean;
}

/** What is fixed before anything is drawn. */
export interface Setting {
  /** The folder that holds the app, and all else. */
  top: string;
  /** The default one, and another under a path. */
  servers: readonly [string, string];
  /** The release of Dart, as `3.12.1`. */
  dart: string;
}

export interface Scenario {
  features: ReadonlySet<Feature>;
  releases: Published[];
  /** From the top folder. */
  files: Tree;
  /** Written after the first `pub get`. */
  lateFiles: Tree;
  /** Those of the one git repository, by their tags. */
  commits: Record<string, Tree>;
}

export const FORBIDDEN_PACKAGE: string = 'forbidden';

export class Dice {
  private readonly random: ReturnType<typeof xoroshiro128plus>;

  constructor(seed: number, index: number) {
    this.random = xoroshiro128plus(seed);
    for (let jumps = 0; jumps <= index; jumps++) this.random.jump();
  }

  below(limit: number): number {
    return uniformInt(this.random, 0, limit - 1);
  }

  percent(chance: number): boolean {
    return this.below(100) < chance;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }
}
