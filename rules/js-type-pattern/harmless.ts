// Patterns that the code around them makes harmless, though their types alone look like a fault.
import { ancestorsOf } from '../../src/semantics/code.ts';
import { Form, type Shape, shapeOf, WIDE } from '../../src/semantics/flow/shape.ts';
import { jsTestAt, withoutCast } from '../../src/semantics/flow/summarize/guards.ts';
import { nodesOf } from '../../src/semantics/member-index.ts';
import { type TypeCheck, valueKey } from '../../src/semantics/type-checks.ts';
import type { Node, Pattern } from '../../src/syntax/ast.ts';
import { isCore } from '../../src/types/type.ts';
import type { CodeContext } from '../rule.ts';

/** The Dart values that dart2js cannot tell from JS ones. */
const SHARED: Form = Form.Primitive | Form.List | Form.Bytes | Form.Function;

interface Case {
  /** Empty for the default. */
  patterns: Pattern[];
  throws: boolean;
}

function throwsAtOnce(node: Node | undefined): boolean {
  return (node?.kind === 'expressionStatement' ? node.expression : node)?.kind === 'throw';
}

function casesOf(node: Node | undefined): Case[] {
  if (node?.kind === 'switchExpression')
    return node.arms.map(({ test, value }) => ({ patterns: [test.pattern], throws: throwsAtOnce(value) }));
  if (node?.kind !== 'switch') return [];
  return node.groups.map(({ tests, statements }) => ({
    patterns: tests.map(({ pattern }) => pattern),
    throws: throwsAtOnce(statements[0]),
  }));
}

/** What a pattern can match; anything, unless it is a constant or names a type. */
function matchedBy({ facts }: CodeContext, pattern: Pattern): Shape {
  const type = pattern.kind === 'constantPattern' ? facts.typeOf(pattern.value) : facts.requiredTypes.get(pattern);
  return type ? shapeOf(type) : WIDE;
}

/**
 * A switch over `Object` that has one case for JS objects, and rejects what no case takes. Under Wasm that case takes
 * every JS value, but only from the default, as no case after it could match one. Flow judges the cases before it.
 */
export function isSoleJsCase(context: CodeContext, node: Node, { from, to }: TypeCheck): boolean {
  if (!shapeOf(from).isWide || shapeOf(to).js !== Form.Other) return false;
  const [[parent] = []] = ancestorsOf(context, node);
  const cases = casesOf(parent);
  const position = cases.findIndex(({ patterns }) => patterns.includes(node as Pattern));
  if (position < 0 || !cases.at(-1)?.throws) return false;
  const shapesOf = ({ patterns }: Case): Shape[] =>
    patterns.filter((one) => one !== node).map((one) => matchedBy(context, one));
  const others = cases.slice(0, -1);
  return (
    others.flatMap(shapesOf).every(({ js }) => !js) &&
    others
      .slice(position)
      .flatMap(shapesOf)
      .every(({ dart }) => !(dart & SHARED))
  );
}

/** A case for a Dart type that is only a fallback: the member has asked JavaScript for that kind of value before. */
export function followsJsTest(context: CodeContext, node: Node, { kind, value, to }: TypeCheck): boolean {
  if (kind !== 'is' || !value) return false;
  // The only JS values that dart2js takes for a `List<int>` are typed arrays.
  const holdsBytes = to.kind === 'interface' && isCore(to, 'List') && isCore(to.arguments[0], 'int');
  const wanted = holdsBytes ? Form.Bytes : shapeOf(to).dart;
  return nodesOf(context).some((earlier) => {
    const test = earlier.kind === 'call' && earlier.end <= node.start ? jsTestAt(context, earlier) : undefined;
    if (!test || !(test.forms & wanted & SHARED) || test.forms & Form.Other) return false;
    const subject = withoutCast(test.subject);
    return valueKey(context, { expression: subject, depth: 0 }) === valueKey(context, value);
  });
}
