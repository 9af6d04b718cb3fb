import { coincideInJavaScript, counterpartOf } from '../../src/semantics/interop/counterparts.ts';
import { isInteropMemberNamed, isInteropType, isJsClass } from '../../src/semantics/interop/js-types.ts';
import { memberIndex, perMember } from '../../src/semantics/member-index.ts';
import type { Value } from '../../src/semantics/origins.ts';
import { runsUnderWasm } from '../../src/semantics/reachability.ts';
import {
  checksOfSameValue,
  spellTypes,
  type TypeCheck,
  typeCheckAt,
  valueKey,
} from '../../src/semantics/type-checks.ts';
import type { Expression, Node } from '../../src/syntax/ast.ts';
import { spell } from '../../src/types/spell.ts';
import { isCore } from '../../src/types/type.ts';
import type { CodeContext, Details, Diagnostic, Rule } from '../rule.ts';
import { CHECKS_AND_WIDENINGS } from '../triggers.ts';
import { decoderOf, heldTypes, isDartType, isRejection, isWide } from './held-types.ts';

const WIDENED_JS_VALUE: Diagnostic = {
  code: 111,
  name: 'widened-js-value',
  severity: 'warning',
  impact: 'runtime',
  help: 'Keep the value typed as a JS type, test it with isA<T>(), and convert it with toDart or dartify().',
  docsUrl: 'https://dart.dev/interop/js-interop/js-types#compatibility-type-checks-and-casts',
};

/** `dartify()` leaves other JS values as they are. */
const ALWAYS_DARTIFIED = ['JSString', 'JSNumber', 'JSBoolean', 'JSArray'];

const receiversOfIsA: (context: CodeContext) => Set<string> = perMember(
  (context) =>
    new Set(
      memberIndex(context).nodes.flatMap((node) =>
        node.kind === 'property' && isInteropMemberNamed(context.facts.members.get(node), 'isA')
          ? [valueKey(context, { expression: node.target, depth: 0 })]
          : [],
      ),
    ),
);

/** Whether the member also tests the value as a JS value, and so has a path for each compiler. */
function testsAsJsToo(context: CodeContext, value: Value): boolean {
  return (
    checksOfSameValue(context, value).some(({ to }) => isInteropType(to)) ||
    receiversOfIsA(context).has(valueKey(context, value))
  );
}

function takenForDart(context: CodeContext, check: TypeCheck, value: Value): Details | undefined {
  const { kind, from, to } = check;
  if (kind === 'as' && counterpartOf(to) && isRejection(context, value.expression))
    return {
      message: `a JS promise rejects with a JS value, so under Wasm this cast to '${spell(to)}' throws`,
      help: 'Use toString(), or cast the error to its JS type and convert it with toDart.',
    };
  const held = heldTypes(context, value);
  if (held.length === 0 || !held.every(isInteropType)) return undefined;
  const holding = `this '${spell(from)}' holds a '${spell(held[0])}', so under Wasm`;
  if (kind === 'as') return { message: `${holding} the cast to '${spell(to)}' throws` };
  const differs = held.some((type) => coincideInJavaScript(context.world, type, to));
  return differs && !testsAsJsToo(context, value)
    ? { message: `${holding} the test for '${spell(to)}' never passes` }
    : undefined;
}

function takenForJs(context: CodeContext, { from, to }: TypeCheck, value: Value): Details | undefined {
  const held = heldTypes(context, value);
  const decoder = decoderOf(context, value);
  const wantsDartified = to.kind === 'interface' && isJsClass(to.info) && ALWAYS_DARTIFIED.includes(to.info.name);
  const isDecoded = decoder === 'jsonDecode' || (decoder === 'dartify' && wantsDartified);
  // A future may be going to a `FutureOr`.
  if (!isDecoded && (held.length === 0 || !held.every((type) => isDartType(type) && !isCore(type, 'Future'))))
    return undefined;
  const content = isDecoded ? `Dart value from ${decoder}()` : `'${spell(held[0])}'`;
  return {
    message: `this '${spell(from)}' holds a ${content}, so under Wasm the cast to '${spell(to)}' throws`,
    help: 'Convert the value with toJS or jsify() instead of casting it.',
  };
}

function checkTypeCheck(context: CodeContext, node: Node): void {
  const check = typeCheckAt(context, node);
  if (!check?.value || !isWide(check.from)) return;
  // Testing an `Object` for a JS type is an error whatever it holds, and has its own code.
  const fault = isDartType(check.to)
    ? takenForDart(context, check, check.value)
    : check.kind === 'as' && isInteropType(check.to) && takenForJs(context, check, check.value);
  if (fault && runsUnderWasm(context, node))
    context.report(WIDENED_JS_VALUE, node, { ...fault, types: spellTypes(check) });
}

function checkDynamicUse(context: CodeContext, node: Expression, receiver: Expression, use: string): void {
  // What resolves on `dynamic` is a member of Object.
  if (context.facts.typeOf(receiver).kind !== 'dynamic' || context.facts.members.has(node)) return;
  const held = heldTypes(context, { expression: receiver, depth: 0 });
  if (held.length === 0 || !held.every(isInteropType) || !runsUnderWasm(context, node)) return;
  context.report(WIDENED_JS_VALUE, node, {
    message: `this 'dynamic' holds a '${spell(held[0])}', so under Wasm ${use} throws NoSuchMethodError`,
    help: 'Give the value an interop type that declares the member, or use dart:js_interop_unsafe.',
  });
}

export const widenedJsValue: Rule = {
  diagnostics: [WIDENED_JS_VALUE],
  triggers: CHECKS_AND_WIDENINGS,
  checkNode(context: CodeContext, node: Node): void {
    checkTypeCheck(context, node);
    if (node.kind === 'property') checkDynamicUse(context, node, node.target, `'${node.name}'`);
    else if (node.kind === 'index') checkDynamicUse(context, node, node.target, 'indexing it');
    else if (node.kind === 'call') checkDynamicUse(context, node, node.callee, 'calling it');
  },
};
