// Handlers that take what JavaScript threw for a Dart string.
import type { Code } from '../../src/semantics/code.ts';
import { type Occurrence, usesOf } from '../../src/semantics/flow/track.ts';
import { isInteropType } from '../../src/semantics/interop/js-types.ts';
import { nodesBelow } from '../../src/semantics/member-index.ts';
import { comparedWith, methodCalledOn } from '../../src/semantics/surroundings.ts';
import type { Expression, Node, Pattern } from '../../src/syntax/ast.ts';
import { type DartType, isCore } from '../../src/types/type.ts';

/** A test, cast or comparison of an error, in the handler or in code that the handler hands it to. */
export interface ErrorCheck {
  /** The handler's mention of the error that leads there. */
  mention: Expression;
  code: Code;
  node: Node;
  kind: 'is' | 'as' | 'equals';
  type: DartType;
}

function casesOn({ parentOf }: Code, subject: Expression): Pattern[] {
  const parent = parentOf(subject);
  if (parent?.kind === 'if' && parent.test && parent.condition === subject) return [parent.test.pattern];
  if (parent?.kind === 'switchExpression' && parent.subject === subject)
    return parent.arms.map(({ test }) => test.pattern);
  return parent?.kind === 'switch' ? parent.groups.flatMap(({ tests }) => tests.map(({ pattern }) => pattern)) : [];
}

function checksAt({ code, node: use }: Occurrence): Omit<ErrorCheck, 'mention'>[] {
  const { facts, parentOf } = code;
  const node = parentOf(use);
  if (node?.kind === 'is' || node?.kind === 'as') {
    const type = facts.writtenTypes.get(node.type);
    return type ? [{ code, node, kind: node.kind, type }] : [];
  }
  const tests = nodesBelow(...casesOn(code, use)).flatMap((pattern) => {
    const type = facts.requiredTypes.get(pattern as Pattern);
    return type ? [{ code, node: pattern, kind: 'is' as const, type }] : [];
  });
  const comparisons = comparedWith(code, use).map((other) => ({
    code,
    node: node?.kind === 'binary' ? node : other,
    kind: 'equals' as const,
    type: facts.typeOf(other),
  }));
  return [...tests, ...comparisons];
}

export interface ErrorChecks {
  checks: ErrorCheck[];
  /** Somewhere the code tells JS values from Dart's errors. */
  isSortedOut: boolean;
}

export function checksOfError(context: Code, mentions: readonly Expression[]): ErrorChecks {
  const uses = mentions.flatMap((mention) => usesOf(context, mention).map((use) => ({ mention, use })));
  const checks = uses.flatMap(({ mention, use }) => checksAt(use).map((check) => ({ ...check, mention })));
  const isSortedOut =
    checks.some(({ kind, type }) => kind === 'is' && (isInteropType(type) || isCore(type, 'Error'))) ||
    uses.some(({ use }) => methodCalledOn(use.code, use.node)?.name === 'isA');
  return { checks, isSortedOut };
}
