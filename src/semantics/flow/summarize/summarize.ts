// Makes the summary of a member: its ports, and the graph of its code.
import type { Expression, Span } from '../../../syntax/ast.ts';
import type { ConstructorDeclaration } from '../../../syntax/declaration-ast.ts';
import { lookupSuperConstructor } from '../../../types/constructors.ts';
import { codeOf, inferRedirect } from '../../../types/infer/members.ts';
import type { Member } from '../../../types/member.ts';

import { VOID } from '../../../types/type.ts';
import { type Code, typedCode } from '../../code.ts';
import { memberId } from '../member-ids.ts';
import { OPAQUE } from '../shape.ts';
import type { Port, Summary } from '../summary.ts';
import { RECEIVER, RESULT } from '../summary.ts';
import { argumentsOf, write } from './access.ts';
import { useMember } from './calls.ts';
import { takesMethodCall } from './channel-messages.ts';
import { walkExpression } from './expressions.ts';
import { portOf, walkBody } from './functions.ts';
import type { NodeRecorder, Value } from './graph.ts';
import { Graph } from './graph.ts';
import { signatureOf } from './signature-flows.ts';
import { Walk } from './walk.ts';

function nameOf({ node }: Member): Span {
  return { start: node.nameToken, end: node.nameToken + 1 };
}

function codeFor({ recorder }: Graph, member: Member): Code {
  return recorder ? recorder.codeOf(member) : typedCode(member);
}

function callConstructor(walk: Walk, member: Member | undefined, values: Map<Port, Value>, span: Span): void {
  if (!member?.owner) return;
  const resultType = member.owner.thisType;
  walk.graph.connect(useMember(walk, { member, span, values, resultType, isOnSelf: true }), walk.frame.result);
}

function walkConstructor(walk: Walk, node: ConstructorDeclaration, given: ReadonlyMap<Port, Value>): void {
  const { member, facts } = walk.code;
  const { owner } = member;
  if (!owner) return;
  if (node.redirect) {
    const { facts: redirected } = inferRedirect(member, node.redirect);
    return callConstructor(walk, [...redirected.members.values()].at(-1), new Map(given), node.redirect);
  }
  const forSuper = new Map<Port, Value>();
  let forwarded = 0;
  for (const [index, parameter] of node.parameters.entries()) {
    const value = given.get(portOf(parameter, index));
    const isField = parameter.forwardsTo === 'this' || (node.isPrimary && parameter.keyword !== undefined);
    const field = isField ? owner.declared(parameter.name) : undefined;
    if (value && field)
      useMember(walk, {
        member: field,
        span: parameter,
        values: new Map([['0', value]]),
        resultType: undefined,
        isOnSelf: true,
        isDirect: true,
      });
    if (value && parameter.forwardsTo === 'super')
      forSuper.set(parameter.isNamed ? parameter.name : String(forwarded++), value);
  }
  for (const initializer of node.initializers) {
    if (initializer.kind === 'assignment') write(walk, initializer.target, walkExpression(walk, initializer.value));
    if (initializer.kind !== 'call') continue;
    return callConstructor(
      walk,
      facts.members.get(initializer.callee),
      argumentsOf(walk, initializer, forSuper, forwarded),
      initializer,
    );
  }
  if (forSuper.size > 0) callConstructor(walk, lookupSuperConstructor(owner, '')?.member, forSuper, nameOf(member));
}

function addField(graph: Graph, member: Member): void {
  const field = graph.value(graph.shapeOf(member.type), nameOf(member));
  field.place.isShared = true;
  graph.addPort('0', field);
  graph.addPort(RESULT, field);
  const [initializer] = codeOf(member);
  if (!initializer) return;
  const walk = new Walk(codeFor(graph, member), graph, { result: field, handlesCalls: false }, undefined);
  graph.connect(walkExpression(walk, initializer as Expression), field);
}

function addMember(graph: Graph, member: Member): void {
  const { node, owner } = member;
  if (node.kind === 'variable') return addField(graph, member);
  if (node.kind === 'enumValue') return;
  const { parameters, returns = VOID } = signatureOf(member, node.kind === 'setter');
  const written = new Map(node.parameters.map((parameter, index) => [portOf(parameter, index), parameter]));
  const given = new Map<Port, Value>();
  for (const [port, type] of parameters) {
    const hasPort = port !== RECEIVER || owner?.node.kind.startsWith('extension');
    const span = written.get(port) ?? nameOf(member);
    const value = graph.value(hasPort ? graph.shapeOf(type) : OPAQUE, span);
    graph.addPort(port, value);
    if (hasPort) given.set(port, value);
  }
  const result = graph.value(graph.shapeOf(returns), nameOf(member));
  graph.addPort(RESULT, result);
  const frame = { result, handlesCalls: takesMethodCall(member.type) };
  const walk = new Walk(codeFor(graph, member), graph, frame, given.get(RECEIVER));
  for (const [port, parameter] of written) {
    const value = given.get(port);
    if (value) walk.variables.write(walk.variables.declaredAt(parameter.name), value);
  }
  if (node.kind === 'constructor') walkConstructor(walk, node, given);
  if (node.body) walkBody(walk, node.body);
}

/** `members` are the declarations behind one id: a getter and its setter lie in one file. */
export function summarize(members: readonly Member[], recorder?: NodeRecorder): Summary {
  const [first] = members;
  const { file } = first.scope;
  const graph = new Graph(recorder);
  for (const member of members) if (member.scope.file === file) addMember(graph, member);
  const { ports, places, edges, calls, sources, sinks, guesses } = graph;

  return {
    id: memberId(first),
    file: file.library.files.indexOf(file),
    ports,
    places,
    edges,
    calls,
    sources,
    sinks,
    ...(guesses.size > 0 && { guesses: [...guesses] }),
  };
}
