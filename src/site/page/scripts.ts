// Parses JavaScript that may hold the tokens of Flutter's build.
import type { AnyNode, Program } from 'acorn';
import parsers from '../parsers.cts';
import type { Site } from '../site.ts';
import type { Place, SiteFile, TextRange } from '../site-file.ts';

export interface Script {
  file: SiteFile;
  program: Program;
  /** Each node with its parent, in the order of the text. Their offsets are the file's. */
  parents: Map<AnyNode, AnyNode | undefined>;
  isModule: boolean;
}

const STATEMENT_TOKEN = /\{\{(flutter_js|flutter_build_config|flutter_bootstrap_js)\}\}/g;
const VERSION_TOKEN = /\{\{(flutter_service_worker_version)\}\}/g;
const ANY_TOKEN = /\{\{( *\w+ *)\}\}/g;

/** A token becomes a name of the same length, so that offsets hold. */
function masked(text: string, valueToken: RegExp): string {
  return text
    .replace(STATEMENT_TOKEN, (_, name: string) => `;$${name}$;`)
    .replace(valueToken, (_, name: string) => `$$${name.replaceAll(' ', '_')}$$`);
}

export function isToken(node: AnyNode, name: 'flutter_js' | 'flutter_build_config' | 'flutter_bootstrap_js'): boolean {
  return node.type === 'Identifier' && node.name === `$${name}$`;
}

function isNode(value: unknown): value is AnyNode {
  return typeof value === 'object' && value !== null && 'type' in value && 'start' in value;
}

/** Without recursion: a long chain of calls or sums is deeper than the stack. */
function parentsIn(program: Program, offset: number): Script['parents'] {
  const parents: Script['parents'] = new Map();
  const pending: [AnyNode, AnyNode | undefined][] = [[program, undefined]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, parent] = next;
    if (parents.has(node)) continue;
    parents.set(node, parent);
    node.start += offset;
    node.end += offset;
    for (const child of Object.values(node).flat().filter(isNode).reverse()) pending.push([child, node]);
  }
  return parents;
}

/** Undefined if it does not parse, and the file is then left unchecked. */
export function parseScript(site: Site, { file, from, to }: Place, isModule: boolean): Script | undefined {
  let failure: unknown;
  // `{{name}}` can also be two blocks, so a team's own tokens are masked only if the text needs it.
  for (const valueToken of [VERSION_TOKEN, ANY_TOKEN]) {
    const comments: TextRange[] = [];
    try {
      const program = parsers.javaScript().parse(masked(file.text.slice(from, to), valueToken), {
        ecmaVersion: 'latest',
        sourceType: isModule ? 'module' : 'script',
        // An event attribute is the body of a function.
        allowReturnOutsideFunction: true,
        onComment: (_isBlock, _text, start, end) => comments.push({ from: from + start, to: from + end }),
      });
      for (const comment of comments) file.comments.push(comment);
      return { file, program, parents: parentsIn(program, from), isModule };
    } catch (error) {
      if (!(error instanceof SyntaxError || error instanceof RangeError)) throw error;
      failure = error;
    }
  }
  const { message, pos = 0 } = failure as Error & { pos?: number };
  const cause = message.replace(/ \(\d+:\d+\)$/, '');
  site.leaveUnchecked(file, cause[0].toLowerCase() + cause.slice(1), from + pos);
  return undefined;
}
