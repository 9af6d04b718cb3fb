/** From the top down. A part imports from itself and from the rows below its own. Each rule is a part by itself. */
export const LAYERS: readonly (readonly string[])[] = [
  ['scripts'],
  ['src/index.ts', 'src/cli'],
  ['src/lsp'],
  ['src/patch'],
  ['src/fix', 'src/upgrade'],
  ['src/report'],
  ['src/pipeline', 'src/plan', 'src/badge'],
  ['src/policy', 'src/doc-samples'],
  ['src/check'],
  ['rules'],
  ['src/semantics'],
  ['src/types'],
  ['src/program', 'src/findings', 'src/site'],
  ['src/project', 'src/lowering'],
  ['src/syntax'],
  ['wasm-runtime'],
];

export interface Restriction {
  /** Matches a package's name, or a file's path from the repository's root. */
  target: RegExp;
  /** The paths that may not import it. */
  bannedIn: RegExp;
  reason: string;
}

/** What the order of the rows does not say. */
export const RESTRICTIONS: readonly Restriction[] = [
  {
    target: /^(node:)?fs(\/|$)|^src\/project\/files\.ts$/,
    bannedIn: /^(rules|src\/(report|semantics|types))\//,
    reason: 'This layer reads no file. Have the text handed to it.',
  },
  {
    target: /^(undici|(node:)?(https?|http2|net|tls))$/,
    bannedIn: /^(?!scripts\/|src\/upgrade\/client\/)/,
    reason: 'Only src/upgrade/client uses the network.',
  },
  {
    target: /^src\/lsp\//,
    bannedIn: /^src\/index\.ts$/,
    reason: 'The library does not include the language server.',
  },
];
