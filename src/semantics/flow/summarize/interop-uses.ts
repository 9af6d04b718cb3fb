// The members through which a value crosses from or to JavaScript.
import type { Call, Expression } from '../../../syntax/ast.ts';
import { has, Modifier } from '../../../syntax/declaration-ast.ts';
import { withoutParentheses } from '../../../syntax/walk.ts';
import type { Member } from '../../../types/member.ts';
import { DYNAMIC } from '../../../types/type.ts';
import { annotationsOf } from '../../interop/annotations.ts';
import { bindingOf } from '../../interop/bindings.ts';
import { callsJavaScript } from '../../interop/crossings.ts';
import { isInteropMemberNamed } from '../../interop/js-types.ts';
import { filledArgumentOf } from '../known-members.ts';
import { DARTIFY } from '../origin.ts';
import { isArgument, WHOLE } from '../paths.ts';
import { Form } from '../shape.ts';
import type { Taint } from '../summary.ts';
import { RECEIVER } from '../summary.ts';
import type { Use } from './calls.ts';
import type { Value } from './graph.ts';
import type { Walk } from './walk.ts';

const A_NUMBER: Taint = { family: 'converted', forms: Form.Double };

/** What `dartify()` can make of a JS value of these forms, of what can differ under Wasm. */
function dartified(js: Form): Form {
  return (
    (js & Form.Number ? Form.Double : 0) |
    (js & (Form.List | Form.Function)) |
    (js & Form.Other ? Form.Collection | Form.Date : 0)
  );
}

function isUndefined(member: Member): boolean {
  const name = annotationsOf(member).jsName || member.name;
  const isGlobal = !member.owner && member.node.kind !== 'method' && callsJavaScript(member);
  return isGlobal && /^((window|globalThis|self)\.)?undefined$/.test(name);
}

/** JavaScript calls the function with doubles wherever it takes a `num`. */
function exportFunction(walk: Walk, closure: Value): void {
  for (const [selector, part] of Object.entries(closure.place.shape.parts ?? {})) {
    if (!isArgument(selector) || part.dart !== Form.Number) continue;
    const given = walk.graph.value(part, closure.place);
    walk.graph.addSource(given, WHOLE, A_NUMBER, { kind: 'callbackParameter' });
    walk.graph.connect(given, closure, { toPath: [selector], kind: 'write' });
  }
}

/** For an external member, or one of `dart:js_interop`. Returns the result. */
export function useInterop(walk: Walk, { member, span, values, resultType }: Use, result: Value): Value {
  const { graph } = walk;
  const receiver = values.get(RECEIVER);
  const isNumber = (result.place.shape.dart & Form.Double) !== 0 && !result.place.shape.isWide;
  const conversion = member.library.sdkName === 'js_interop' ? member.name : undefined;
  if (conversion === 'dartify') {
    const forms = dartified(receiver?.place.shape.js ?? Form.All);
    result.place.decodedBy = DARTIFY;
    if (forms) graph.addSource(result, WHOLE, { family: 'converted', forms }, DARTIFY);
  } else if (conversion === 'toDartDouble' && !walk.sanitizers.rounds)
    result.pending = { taint: A_NUMBER, origin: { kind: 'sdk', name: member.name, isCall: false } };
  else if (conversion === 'toJS' && receiver) exportFunction(walk, receiver);
  else if (isNumber && !member.library.sdkName && bindingOf(member)?.isStatic)
    result.pending = { taint: A_NUMBER, origin: { kind: 'external', name: member.name } };
  else if (resultType && !graph.isComplete && isUndefined(member)) {
    const value = graph.value({ name: 'JSAny', dart: Form.None, js: Form.Other, carries: true }, span);
    value.mayBeUndefined = true;
    graph.addSource(value, WHOLE, { family: 'undefined', forms: Form.All }, { kind: 'external', name: member.name });
    return value;
  }
  for (const [port, value] of values) {
    const mayBeUndefined = value.mayBeUndefined || (value.index !== undefined && value.place.shape.carries);
    if (port !== RECEIVER && mayBeUndefined && has(member.node, Modifier.External))
      walk.addSink({ value, type: DYNAMIC, key: '' }, 'external', value.place, {
        member: member.name || member.owner?.name,
      });
  }
  return result;
}

/** The `list.toJS` that an argument is, or that is kept in a variable which nothing else reads. */
function convertedList({ facts }: Walk, argument: Expression): (Expression & { kind: 'property' }) | undefined {
  const variable = facts.locals.get(argument);
  const isSoleUse =
    variable?.sources.length === 1 && [...facts.locals.values()].filter((one) => one === variable).length === 1;
  const node = withoutParentheses((isSoleUse && variable.sources[0]) || argument);
  return node.kind === 'property' && isInteropMemberNamed(facts.members.get(node), 'toJS') ? node : undefined;
}

/** For a call whose result is dropped. Code that keeps the result may read the values from there. */
export function checkFilledList(walk: Walk, { callee, arguments: operands }: Call): void {
  const member = walk.facts.members.get(callee);
  if (!member || !has(member.node, Modifier.External)) return;
  const position = filledArgumentOf(member);
  const argument = position === undefined ? undefined : operands[position]?.value;
  const converted = argument && convertedList(walk, argument);
  const list = converted && walk.values.get(converted.target);
  if (converted && list?.place.shape.dart === Form.Bytes)
    walk.addSink({ value: list, type: walk.facts.typeOf(converted.target), key: '' }, 'filled', converted);
}
