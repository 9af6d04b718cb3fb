// Finds the constants whose value can depend on the compiler, from tokens alone, so that only those are evaluated.
import { Token } from '../../../wasm-runtime/token.ts';
import { wordHash } from '../../../wasm-runtime/word-filter.ts';
import type { Library, SourceFile } from '../../program/library.ts';
import { importersOf } from '../../program/readers.ts';
import { has, isClassLike, type MemberDeclaration, Modifier } from '../../syntax/declaration-ast.ts';
import { environmentReads } from '../../syntax/environment-reads.ts';
import { isCloser, isOpener, type Tokens } from '../../syntax/tokens.ts';
import { GraphQuery } from '../graph-query.ts';

/** How far before a token its `const` is sought. */
const MAX_TOKENS_BACK = 2000;

/** Whether a `const` or an annotation may govern the token. */
function mayBeInConstant({ kinds }: Tokens, token: number): boolean {
  let isEarlierElement = false;
  let depth = 0;
  for (let at = token - 1; at >= 0 && kinds[at] !== Token.Semicolon; at--) {
    const kind = kinds[at];
    if (token - at > MAX_TOKENS_BACK) return true;
    if (isCloser(kind)) depth++;
    else if (depth > 0) depth -= Number(isOpener(kind));
    else if ((kind === Token.Const || kind === Token.At) && !isEarlierElement) return true;
    else if (isOpener(kind)) isEarlierElement = false;
    else if (kind === Token.Comma) isEarlierElement = true;
  }
  return false;
}

class Search {
  /** By file, the tokens in constant code that rest on the environment. */
  readonly uses: Map<SourceFile, Set<number>> = new Map();
  private readonly followed: Map<Library, Set<string>> = new Map();
  private readonly pending: [SourceFile, number[]][] = [];

  constructor(files: readonly SourceFile[]) {
    const words = ['identical', 'fromEnvironment', 'hasEnvironment'].map(wordHash);
    for (const file of files)
      if (file.summary.sniffedBy !== 0 && words.some((word) => file.mayMention(word)))
        this.pending.push([file, environmentReads(file.unit.tokens)]);
    for (const [file, tokens] of this.pending) for (const token of tokens) this.visit(file, token);
  }

  private visit(file: SourceFile, token: number): void {
    const holds = ({ start, end }: { start: number; end: number }): boolean => start <= token && token < end;
    const { unit, library } = file;
    const top = unit.declarations.find(holds);
    if (!top || top.kind === 'typedef' || token === top.nameToken) return;
    const isInHeader = isClassLike(top) && token < top.opening;
    const isConstant = mayBeInConstant(unit.tokens, token);
    if (!isConstant && !isInHeader && top.kind !== 'enum' && top.kind !== 'class') return;
    const member: MemberDeclaration | undefined = isClassLike(top) ? unit.bodyOf(top).all.find(holds) : top;
    const isDeclaredConst = member !== undefined && (member.kind === 'enumValue' || has(member, Modifier.Const));
    if (isConstant || isDeclaredConst) this.uses.getOrInsert(file, new Set()).add(token);
    // A subclass calls its superclass's constructor without naming it.
    if (isInHeader || (isDeclaredConst && member.kind === 'constructor')) this.follow(library, top.name);
    else if (isDeclaredConst) this.follow(library, member.name);
  }

  /** Flutter is released as a whole and builds for Wasm, so its constants are followed only out of it. */
  private follow(home: Library, name: string): void {
    const known = this.followed.getOrInsert(home, new Set());
    if (known.has(name)) return;
    known.add(name);
    const word = wordHash(name);
    for (const reader of name[0] === '_' ? [home] : new Set([home, ...importersOf(home)])) {
      if (reader !== home && reader.package?.origin === 'sdk') continue;
      for (const file of reader.files)
        if (file.mayMention(word)) this.pending.push([file, file.unit.tokens.findWord(name)]);
    }
  }
}

/** For each file of a library, in order, the tokens of constants that may have another value under Wasm. */
export const ENVIRONMENT_USES: GraphQuery<number[][]> = new GraphQuery('environment-uses', ({ libraries }) => {
  const { uses } = new Search(libraries.flatMap(({ files }) => files));
  const concerned = new Set(
    [...uses.keys()].map(({ library }) => library).filter((one) => one.package?.origin !== 'sdk'),
  );
  return new Map(
    [...concerned].map((library) => [
      library,
      library.files.map((file) => [...(uses.get(file) ?? [])].sort((a, b) => a - b)),
    ]),
  );
});
