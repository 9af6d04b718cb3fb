// A deferred import that a mixin uses. The compiler lowers such uses before it copies the mixin's members.
import type { Library } from '../../src/program/library.ts';
import { has, isClassLike, Modifier } from '../../src/syntax/declaration-ast.ts';
import type { World } from '../../src/types/world.ts';
import { Token } from '../../wasm-runtime/token.ts';
import { type Rule, tokenSpan, type WholeFileContext } from '../rule.ts';
import { affects, COMPILER_CRASH, CRASHES, reportCrash } from './crashes.ts';

function deferredPrefixes({ files }: Library): string[] {
  return files[0].summary.directives.flatMap(({ isDeferred, prefix }) => (isDeferred && prefix ? [prefix] : []));
}

export const deferredInMixinCrash: Rule = {
  diagnostics: [COMPILER_CRASH],
  wholeFiles: {
    selects: (world: World, library: Library): boolean =>
      affects({ world }, CRASHES.deferredInMixin) && library.files[0].summary.directives.some((one) => one.isDeferred),
    check(context: WholeFileContext): void {
      const { library, unit } = context.file;
      if (!affects(context, CRASHES.deferredInMixin)) return;
      const { kinds } = unit.tokens;
      const uses = deferredPrefixes(library)
        .flatMap((prefix) => unit.tokens.findWord(prefix))
        .filter((at) => kinds[at + 1] === Token.Dot && kinds[at - 1] !== Token.Dot)
        .sort((a, b) => a - b);
      for (const node of unit.declarations) {
        if (!isClassLike(node) || (node.kind !== 'mixin' && !has(node, Modifier.Mixin))) continue;
        const first = uses.find((at) => at > node.opening && at < node.end);
        if (first !== undefined)
          reportCrash(context, CRASHES.deferredInMixin, tokenSpan(first), 'a deferred import that a mixin uses');
      }
    },
  },
};
