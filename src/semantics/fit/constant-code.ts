// Interop where the language wants a constant. No conversion, external value or JS object is one.
import type { Node } from '../../syntax/ast.ts';
import { has, Modifier } from '../../syntax/declaration-ast.ts';
import type { BodyFacts } from '../../types/infer/body.ts';
import type { Member } from '../../types/member.ts';
import { nodesBelow } from '../member-index.ts';
import type { Misfit } from './misfit.ts';

/** All the nodes that must be constant. */
function constantNodes(
  { node: declaration, scope }: Member,
  facts: BodyFacts,
  nodes: readonly Node[],
): readonly Node[] {
  if (declaration.kind === 'enumValue') return [];
  if (has(declaration, Modifier.Const)) return nodes;
  const roots: Node[] =
    declaration.kind === 'variable' ? [] : declaration.parameters.flatMap((one) => one.defaultValue ?? []);
  for (const node of nodes) {
    const { kind } = node;
    const mayBeConst =
      kind === 'list' ||
      kind === 'setOrMap' ||
      kind === 'localVariables' ||
      (kind === 'call' && facts.constructed.has(node.callee));
    if (kind === 'constantPattern' || (mayBeConst && scope.file.unit.tokens.lexeme(node.start) === 'const'))
      roots.push(node);
  }
  return nodesBelow(...roots);
}

function isNeverConstant(used: Member): boolean {
  const { node, owner } = used;
  const isExtension = owner?.node.kind === 'extension' || owner?.node.kind === 'extensionType';
  if (node.kind === 'enumValue' || has(node, Modifier.Const)) return false;
  if (node.kind === 'constructor') return isExtension && has(node, Modifier.External);
  if (used.isInstanceMember) return isExtension;
  return (node.kind === 'getter' || node.kind === 'variable') && has(node, Modifier.External) && !used.library.sdkName;
}

export function constantMisfits(member: Member, facts: BodyFacts, nodes: readonly Node[]): Misfit[] {
  const constant = constantNodes(member, facts, nodes);
  const assigned = new Set(constant.flatMap((node): Node[] => (node.kind === 'assignment' ? [node.target] : [])));
  return constant.flatMap((node): Misfit[] => {
    // Naming a constructor is constant, and calling it is not.
    const named = node.kind === 'call' ? node.callee : node;
    const used = named.kind === 'identifier' || named.kind === 'property' ? facts.members.get(named) : undefined;
    if (!used || (used.node.kind === 'constructor') !== (node.kind === 'call') || assigned.has(node)) return [];
    const name = used.name || used.owner?.name;
    return isNeverConstant(used)
      ? [{ kind: 'constant', place: node, message: `'${name}' is used where a constant is needed` }]
      : [];
  });
}
