// The executable's code, as scripts that src/cli/executable/load-script.ts runs. Each is read only when it is needed.
import fs from 'node:fs';
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { type BuildOptions, build, type Plugin } from 'esbuild';
import { installedPath } from '../../src/project/installation.ts';
import {
  AS_SCRIPT,
  COMMON,
  ON_DEMAND_LIBRARIES,
  SHARED_BUILT_INS,
  SITE_PARSERS,
  separateConfiguration,
  separateSiteParsers,
} from '../build-bundles.ts';

export interface Bundle {
  text: string;
  /** The files that went into it, from the root of the checkout. */
  inputs: string[];
}

const STAND_IN_FOLDER: string = installedPath('src', 'cli', 'executable', 'stand-ins');
const STOOD_IN_FOR: readonly string[] = [
  installedPath('src', 'project'),
  installedPath('node_modules', '@oclif', 'core', 'lib'),
].map((folder) => fs.realpathSync(folder));

/** Replaces each module that reads the installation from the disk with the stand-in of the same name. */
const STAND_INS: Plugin = {
  name: 'stand-ins',
  setup({ onResolve }) {
    const names = fs.readdirSync(STAND_IN_FOLDER).map((file) => path.parse(file).name);
    onResolve({ filter: new RegExp(`/(${names.join('|')})(\\.ts)?$`) }, ({ path: specifier, resolveDir }) => {
      const { dir, name } = path.parse(path.resolve(resolveDir, specifier));
      return STOOD_IN_FOR.includes(dir) ? { path: path.join(STAND_IN_FOLDER, `${name}.ts`) } : undefined;
    });
  },
};

/** A script can hold no import statement, so what stays outside of it is reached through `require`. */
const IMPORTS_AS_REQUIRES: Plugin = {
  name: 'imports-as-requires',
  setup({ onResolve, onLoad }) {
    const namespace = 'required';
    onResolve({ filter: /^[a-z]/ }, ({ path: name, kind, importer }) => {
      if (!isBuiltin(name) && (name !== 'binaryen' || importer === '<stdin>')) return undefined;
      return kind === 'require-call' ? { path: name, external: true } : { path: name, namespace };
    });
    onLoad({ filter: /./, namespace }, ({ path: name }) => ({
      contents: isBuiltin(name)
        ? `module.exports = require('${name}');`
        : `export default (await require('${name}')).default;`,
    }));
  },
};

async function bundle(options: BuildOptions): Promise<Bundle> {
  const { outputFiles, metafile } = await build({ ...COMMON, ...options, write: false, metafile: true });
  return { text: outputFiles[0].text, inputs: Object.keys(metafile.inputs) };
}

async function script(options: BuildOptions): Promise<Bundle> {
  const { text, inputs } = await bundle({ ...AS_SCRIPT, ...options });
  return { text: `(function (module, require) {${text}\n})`, inputs };
}

/** For code with a top-level `await`, which esbuild allows only in an ES module. The script exports a promise. */
function awaitingScript(entry: string): Promise<Bundle> {
  return script({
    stdin: { contents: `import * as all from '${entry}'; exported = all;`, resolveDir: installedPath() },
    format: 'esm',
    define: { 'import.meta.url': 'process.execPath' },
    banner: { js: "'use strict'; module.exports = (async () => { let exported;" },
    footer: { js: 'return exported; })();' },
    plugins: [STAND_INS, IMPORTS_AS_REQUIRES],
  });
}

function scriptNameOf(library: string): string {
  return path.posix.basename(library);
}

export function bundleMain(): Promise<Bundle> {
  return bundle({ entryPoints: ['src/cli/executable/main.ts'], format: 'cjs' });
}

/** By the name that `require` takes. They are divided as the npm package's bundles are. */
export async function bundleScripts(): Promise<Map<string, Bundle>> {
  const scripts = new Map<string, Bundle>();
  const plugins = [
    STAND_INS,
    SHARED_BUILT_INS,
    separateConfiguration('configuration'),
    separateSiteParsers(scriptNameOf),
  ];
  const external = ['./src/cli/commands/*', ...ON_DEMAND_LIBRARIES];
  scripts.set('check', await script({ entryPoints: ['src/cli/quick-start.ts'], external, plugins }));
  scripts.set('configuration', await script({ entryPoints: ['src/policy/parse-configuration.ts'] }));
  scripts.set('commands', await awaitingScript('./src/cli/oclif-start.ts'));
  for (const library of SITE_PARSERS) scripts.set(scriptNameOf(library), await script({ entryPoints: [library] }));
  for (const name of ON_DEMAND_LIBRARIES)
    scripts.set(name, await (name === 'binaryen' ? awaitingScript(name) : script({ entryPoints: [name] })));
  return scripts;
}
