import { bindingOf } from '../../src/semantics/interop/bindings.ts';
import { isInteropMemberNamed } from '../../src/semantics/interop/js-types.ts';
import { LOST, originsOf, typeOfValue, type Value } from '../../src/semantics/origins.ts';
import { runsUnderWasm } from '../../src/semantics/reachability.ts';
import { checksOfSameValue, spellTypes, type TypeCheck, typeCheckAt } from '../../src/semantics/type-checks.ts';
import type { Expression, Node } from '../../src/syntax/ast.ts';
import { has, Modifier } from '../../src/syntax/declaration-ast.ts';
import { isCore } from '../../src/types/type.ts';
import type { CodeContext, Diagnostic, Rule } from '../rule.ts';
import { CHECKS_AND_WIDENINGS } from '../triggers.ts';

const JS_NUMBER_AS_INT: Diagnostic = {
  code: 110,
  name: 'js-number-as-int',
  severity: 'warning',
  impact: 'runtime',
  help: 'Test or cast for num, and convert with toInt().',
  docsUrl: 'https://dart.dev/resources/language/number-representation',
};

const ARITHMETIC = ['+', '-', '*', '/', '%'];

/** The member through which this very expression brings a number from JavaScript. */
function entranceAt(context: CodeContext, node: Expression): string | undefined {
  const { facts } = context;
  const type = facts.typeOf(node);
  const isNumber = isCore(type, 'num') || isCore(type, 'double');
  // Arithmetic with a double gives a double.
  if (node.kind === 'binary' && ARITHMETIC.includes(node.operator) && isNumber)
    return [node.left, node.right].map((expression) => entranceOf(context, { expression, depth: 0 })).find(Boolean);
  const member = facts.members.get(node.kind === 'call' ? node.callee : node);
  if (member && isNumber && member.library.sdkName === undefined)
    return has(member.node, Modifier.External) && bindingOf(member)?.isStatic ? `'${member.name}'` : undefined;
  if (!isInteropMemberNamed(member, 'dartify', 'toDartDouble')) return undefined;
  return node.kind === 'call' ? `${member.name}()` : member.name;
}

function entranceOf(context: CodeContext, start: Value): string | undefined {
  const entrances = originsOf<string>(context, start, (value) =>
    isCore(typeOfValue(context, value), 'int') ? LOST : entranceAt(context, value.expression),
  );
  return entrances.find(Boolean);
}

/** Whether another check of the same value gives a double its own path. */
function allowsForDouble(check: TypeCheck, other: TypeCheck): boolean {
  if (check.kind === 'is') return isCore(other.to, 'num') || isCore(other.to, 'double');
  return other.kind === 'is' && (isCore(other.to, 'int') || isCore(other.to, 'double'));
}

export const jsNumberAsInt: Rule = {
  diagnostics: [JS_NUMBER_AS_INT],
  triggers: CHECKS_AND_WIDENINGS,
  checkNode(context: CodeContext, node: Node): void {
    const check = typeCheckAt(context, node);
    if (!check?.value || !isCore(check.to, 'int') || isCore(check.from, 'int')) return;
    const entrance = entranceOf(context, check.value);
    if (!entrance || !runsUnderWasm(context, node)) return;
    if (checksOfSameValue(context, check.value).some((other) => allowsForDouble(check, other))) return;
    const outcome = check.kind === 'is' ? 'this test for int never passes' : 'this cast to int throws';
    context.report(JS_NUMBER_AS_INT, node, {
      message: `under Wasm every number from ${entrance} is a double, so ${outcome}`,
      types: spellTypes(check),
    });
  },
};
