// What the rules that need types see of a file.
import type { Rule, TypedContext } from '../../rules/rule.ts';
import type { Exposure } from '../program/exposure.ts';
import type { Library, SourceFile } from '../program/library.ts';
import { isOwnPackage } from '../project/model.ts';
import { MAX_MEMBER_TOKENS } from '../semantics/code.ts';
import { TrackingLimitError } from '../semantics/flow/track.ts';
import type { Span } from '../syntax/ast.ts';
import { TypeTooLargeError } from '../types/type-size.ts';
import type { World } from '../types/world.ts';
import { fileContext, type LibraryResult } from './library-result.ts';

class MemberTooLargeError extends Error {}

/** Code past a limit is a problem, and the rest is still checked. */
function withinLimits(file: SourceFile, span: Span, result: LibraryResult, run: () => void): void {
  try {
    if (span.end - span.start > MAX_MEMBER_TOKENS)
      throw new MemberTooLargeError(`it has more than ${MAX_MEMBER_TOKENS} tokens`);
    run();
  } catch (error) {
    const isTooDeep = error instanceof RangeError && error.message.includes('call stack');
    const isLimit = [TypeTooLargeError, MemberTooLargeError, TrackingLimitError].some((kind) => error instanceof kind);
    if (!isTooDeep && !isLimit) throw error;
    const cause = isTooDeep
      ? 'a chain of calls, or of inferred declarations, is thousands of links long'
      : (error as Error).message;
    const line = file.positions.lineOf(file.unit.tokens.starts[span.start]);
    // Several rules can meet the same limit.
    if (result.problems.some((known) => known.path === file.path && known.line === line)) return;
    result.problems.push({
      kind: 'limit',
      message: `Cannot type this declaration: ${cause}. Break it up, or write its types out.`,
      path: file.path,
      line,
    });
  }
}

export function typedContext(
  world: World,
  file: SourceFile,
  exposure: Exposure | undefined,
  result: LibraryResult,
): TypedContext {
  return {
    ...fileContext(file, result),
    world,
    exposure,
    withinLimits: (span, run) => withinLimits(file, span, result, run),
  };
}

/** Flutter's own code is checked for errors only: it is made for Wasm, and a warning there would be nobody's to fix. */
export function appliesTo({ environment }: World, { package: owner }: Library, rule: Rule): boolean {
  if (rule.scope) return isOwnPackage(owner) && (rule.scope === 'own code' || environment.isWebOnly === true);
  return owner?.origin !== 'sdk' || hasErrors(rule);
}

export function hasErrors({ diagnostics }: Rule): boolean {
  return diagnostics.some(({ severity }) => severity === 'error');
}
