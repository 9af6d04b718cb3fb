import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { type BuildOptions, build, type Plugin } from 'esbuild';
import { installedPath } from '../src/project/installation.ts';
import { writeAtomically } from '../src/project/write-atomically.ts';

const CHUNK_PREFIX = 'chunk-';

export const COMMON = {
  absWorkingDir: installedPath(),
  bundle: true,
  platform: 'node',
  target: 'node26',
  write: false,
  logLevel: 'warning',
  // Its main file hides its `require` calls from the bundler.
  alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
} satisfies BuildOptions;

/**
 * esbuild copies all of a built-in module's exports for each file that imports it, which costs 3 ms a run. This gives
 * all files one copy of node:fs and node:path.
 */
export const SHARED_BUILT_INS: Plugin = {
  name: 'shared-built-ins',
  setup({ onResolve, onLoad }) {
    const namespace = 'shared';
    onResolve({ filter: /^node:(fs|path)$/ }, ({ path, kind }) =>
      kind === 'import-statement' ? { path, namespace } : undefined,
    );
    onLoad({ filter: /./, namespace }, async ({ path }) => {
      const names = Object.keys(await import(path)).filter((name) => name !== 'default');
      const members = names.map((name) => `export const ${name} = /* @__PURE__ */ (() => builtIn.${name})();`);
      return { contents: [`const builtIn = require('${path}');`, 'export default builtIn;', ...members].join('\n') };
    });
  },
};

/** Libraries that only another command or format needs. The check's bundle loads them from node_modules, if ever. */
export const ON_DEMAND_LIBRARIES = ['binaryen', 'diff', 'marked'];

/** The check's bundle leaves the configuration's parser, and so zod, to a bundle of its own. */
export function separateConfiguration(requiredAs: string): Plugin {
  return {
    name: 'separate-configuration',
    setup({ onResolve }) {
      onResolve({ filter: /\/parse-configuration\.ts$/ }, () => ({ path: requiredAs, external: true }));
    },
  };
}

/** The libraries of src/site/parsers.cts. A site needs few of them and a warm check none, so each is a bundle of its own. */
export const SITE_PARSERS = [
  'parse5',
  'acorn',
  'jsonc-parser',
  'toml-eslint-parser',
  '@rgrove/parse-xml',
  'dockerfile-ast',
];

function parserBundleOf(library: string): string {
  return `dist/parser-${path.posix.basename(library)}.cjs`;
}

/** `requiredAs` gives the name under which the check's bundle finds a parser. */
export function separateSiteParsers(requiredAs: (library: string) => string): Plugin {
  return {
    name: 'separate-site-parsers',
    setup({ onResolve }) {
      onResolve({ filter: /^[@a-z]/ }, ({ path: name }) =>
        SITE_PARSERS.includes(name) ? { path: requiredAs(name), external: true } : undefined,
      );
    },
  };
}

/** For a bundle that is run as a vm.Script, from cached bytecode. */
export const AS_SCRIPT = {
  format: 'cjs',
  // Every run reads the bundle, so it is kept small. Names are not shortened, so that profiles stay readable.
  minifyWhitespace: true,
  minifySyntax: true,
  banner: { js: "'use strict';" },
  // A vm.Script has no `import()`.
  supported: { 'dynamic-import': false },
} satisfies BuildOptions;

/** The library, and the commands as oclif runs them. */
async function buildModules(): Promise<void> {
  const { outputFiles } = await build({
    ...COMMON,
    entryPoints: ['src/index.ts', 'src/cli/oclif-start.ts'],
    entryNames: '[name]',
    outdir: 'dist',
    format: 'esm',
    // For src/site/parsers.cts.
    banner: {
      js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
    },
    packages: 'external',
    // Without chunks, every library that any command imports would be loaded at the start.
    splitting: true,
    chunkNames: `${CHUNK_PREFIX}[hash]`,
  });
  const isChunk = (file: string): boolean => path.basename(file).startsWith(CHUNK_PREFIX) && file.endsWith('.js');
  // Chunks come first, so that no entry point names one that is not there yet.
  const ordered = outputFiles.toSorted((a, b) => Number(isChunk(b.path)) - Number(isChunk(a.path)));
  for (const file of ordered) writeAtomically(file.path, file.contents);
  const present = fs.readdirSync(installedPath('dist')).map((name) => installedPath('dist', name));
  for (const file of present.filter(isChunk)) {
    if (!outputFiles.some((written) => written.path === file)) fs.rmSync(file, { force: true });
  }
}

async function buildConfigurationParser(): Promise<void> {
  const { outputFiles } = await build({
    ...COMMON,
    entryPoints: ['src/policy/parse-configuration.ts'],
    outfile: 'dist/parse-configuration.cjs',
    format: 'cjs',
  });
  writeAtomically(outputFiles[0].path, outputFiles[0].contents);
}

async function buildSiteParser(library: string): Promise<void> {
  const { outputFiles } = await build({
    ...COMMON,
    ...AS_SCRIPT,
    entryPoints: [library],
    outfile: parserBundleOf(library),
  });
  writeAtomically(outputFiles[0].path, outputFiles[0].contents);
}

/** All that an ordinary check runs, libraries included, as one script for bin/load-bundle.cjs. */
async function buildQuickStart(): Promise<void> {
  const { outputFiles } = await build({
    ...COMMON,
    ...AS_SCRIPT,
    entryPoints: ['src/cli/quick-start.ts'],
    outfile: 'dist/quick-start.cjs',
    external: ['./src/cli/commands/*', ...ON_DEMAND_LIBRARIES],
    define: { 'import.meta.dirname': '__dirname' },
    // The path starts from bin/, because the bundle is run with the `require` of bin/load-bundle.cjs.
    plugins: [
      SHARED_BUILT_INS,
      separateConfiguration('../dist/parse-configuration.cjs'),
      separateSiteParsers((library) => `../${parserBundleOf(library)}`),
    ],
  });
  const [{ path, text }] = outputFiles;
  writeAtomically(path, `// ${createHash('sha256').update(text).digest('hex')}\n${text}`);
}

export async function buildBundles(): Promise<void> {
  await Promise.all([
    buildModules(),
    buildQuickStart(),
    buildConfigurationParser(),
    ...SITE_PARSERS.map(buildSiteParser),
  ]);
}
