// The casts that pass under dart2js, and throw under Wasm for every value.
import type { Code } from '../../src/semantics/code.ts';
import { coincideInJavaScript } from '../../src/semantics/interop/counterparts.ts';
import type { Mismatch } from '../../src/semantics/interop/mismatch.ts';
import { nodesOf } from '../../src/semantics/member-index.ts';
import { valueKey } from '../../src/semantics/type-checks.ts';
import type { Expression, TypeTest } from '../../src/syntax/ast.ts';
import { containsType, isCore, UNKNOWN } from '../../src/types/type.ts';

/** Under Wasm such a test can keep the cast from running. */
function isTestedBefore(code: Code, cast: TypeTest): boolean {
  const keyOf = (expression: Expression): string => valueKey(code, { expression, depth: 0 });
  return nodesOf(code).some(
    (node) => node.kind === 'is' && node.end <= cast.start && keyOf(node.operand) === keyOf(cast.operand),
  );
}

export function alwaysThrows(code: Code, node: TypeTest, mismatch: Mismatch): boolean {
  const [from, to] = [code.facts.typeOf(node.operand), code.facts.writtenTypes.get(node.type) ?? UNKNOWN];
  if ((mismatch !== 'jsAsDart' && mismatch !== 'dartAsJs') || (from.nullable && to.nullable)) return false;
  if ([from, to].some((type) => containsType(type, ({ kind }) => kind === 'variable'))) return false;
  const [js, dart] = mismatch === 'jsAsDart' ? [from, to] : [to, from];
  // dart2js takes a JS array for a list of anything, and so for no `List<String>`.
  const [element] = mismatch === 'jsAsDart' && dart.kind === 'interface' ? dart.arguments : [];
  const fitsElements = !element || element.kind === 'dynamic' || (element.nullable && isCore(element, 'Object'));
  return fitsElements && coincideInJavaScript(code.world, js, dart) && !isTestedBefore(code, node);
}
