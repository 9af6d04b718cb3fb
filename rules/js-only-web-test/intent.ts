// Tells a test for the web from a deliberate test for JavaScript, which is written the same way.

import { evaluate, evaluateMember } from '../../src/semantics/constants.ts';
import { nodesBelow } from '../../src/semantics/member-index.ts';
import { conditionAround } from '../../src/semantics/usage.ts';
import type { Call, Node } from '../../src/syntax/ast.ts';
import type { CodeContext } from '../rule.ts';

const COMPILER_WORDS = /\b(?:js|dart2js|ddc|javascript|java script|wasm|dart2wasm)\b/;
const NUMBER_WORDS = /\b(?:int|integer|double|float|num|number|bit|precision)s?\d*\b/;
const WEB_WORDS = /\b(?:web|browser)\b/;

/** The name that the condition's result goes by, if it is kept or returned. */
function nameOf({ parentOf, member }: CodeContext, condition: Node): string | undefined {
  const parent = parentOf(condition);
  switch (parent?.kind) {
    case undefined: {
      const parameters = 'parameters' in member.node ? member.node.parameters : [];
      return parameters.find(({ defaultValue }) => defaultValue === condition)?.name ?? member.name;
    }
    case 'return':
      return member.name;
    case 'localVariable':
    case 'parameter':
      return parent.name;
    case 'assignment':
      return 'name' in parent.target ? parent.target.name : undefined;
    case 'call':
      return parent.arguments.find(({ value }) => value === condition)?.name;
    default:
      return undefined;
  }
}

function wordsOf(name: string): string {
  return name.replace(/(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|[_$]/g, ' ').toLowerCase();
}

/** `hasEnvironment` before `fromEnvironment` only chooses between that and a fallback, which is judged by itself. */
function guardsRead({ parentOf }: CodeContext, node: Call): boolean {
  const parent = parentOf(node);
  return (
    (parent?.kind === 'if' || parent?.kind === 'conditional') &&
    parent.condition === node &&
    nodesBelow(parent.whenTrue).some((inner) => inner.kind === 'property' && inner.name === 'fromEnvironment')
  );
}

function asksAboutWasm(context: CodeContext, condition: Node): boolean {
  return nodesBelow(condition).some(
    (part) =>
      (part.kind === 'call' || part.kind === 'identifier' || part.kind === 'property') &&
      evaluate(context, part, 'dart2wasm') === true,
  );
}

/** A private variable decides nothing if it is unused, or only a term of constants on which the compilers agree. */
function decidesNothing({ member, world }: CodeContext): boolean {
  if (member.owner || member.node.kind !== 'variable' || !member.name.startsWith('_')) return false;
  return member.library.files.every(({ unit, declarations }) =>
    unit.tokens.findWord(member.name).every((token) => {
      const holder = declarations.findLast(({ node }) => node.start <= token && token < node.end);
      const user = holder && world.entityOf(holder);
      if (user?.entity !== 'member' || user.node.kind !== 'variable') return false;
      if (user === member) return true;
      const underWasm = evaluateMember(user, 'dart2wasm');
      return underWasm !== undefined && underWasm === evaluateMember(user, 'dart2js');
    }),
  );
}

/** `testsNumbers` is for `identical(0, 0.0)`, which is the right way to ask how numbers are represented. */
export function isMeantForWeb(context: CodeContext, node: Call, testsNumbers: boolean): boolean {
  const condition = conditionAround(context, node);
  const underWasm = evaluate(context, condition, 'dart2wasm');
  if (underWasm !== undefined && underWasm === evaluate(context, condition, 'dart2js')) return false;
  if (guardsRead(context, node) || asksAboutWasm(context, condition) || decidesNothing(context)) return false;
  const name = nameOf(context, condition);
  const words = wordsOf(name ?? context.member.name);
  if (COMPILER_WORDS.test(words) || (testsNumbers && NUMBER_WORDS.test(words))) return false;
  if (!testsNumbers || name !== undefined || WEB_WORDS.test(words)) return true;
  const branching = context.parentOf(condition) ?? condition;
  return !nodesBelow(branching).some(
    ({ kind, start }) => start >= condition.end && (kind === 'int' || kind === 'double'),
  );
}
