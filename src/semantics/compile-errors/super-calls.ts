// Uses of `super.name` that would run no code, as the member is abstract in the superclass.
import { Token } from '../../../wasm-runtime/token.ts';
import { FileText, noteRead } from '../../program/reads.ts';
import type { Node } from '../../syntax/ast.ts';
import type { ClassInfo } from '../../types/class-info.ts';
import type { BodyFacts } from '../../types/infer/body.ts';
import type { Member } from '../../types/member.ts';
import { lookupImplementation } from '../../types/member-lookup.ts';
import { type CompileError, tokenAt } from './compile-error.ts';
import { mayHideMember } from './unread-code.ts';

/** Whether the superclass and its first mixins leave both accessors of a name abstract. */
function lacksImplementation(info: ClassInfo, mixinCount: number, name: string, { library }: ClassInfo): boolean {
  const { superclass, mixins } = info.supertypes.get();
  const layers = [...(superclass ? [superclass] : []), ...mixins.slice(0, mixinCount)];
  const finds = (sought: string, isSetter: boolean): Member[] =>
    layers.flatMap((layer) => lookupImplementation(layer.info, { name: sought, isSetter, library })?.member ?? []);
  const isForwarded = finds('noSuchMethod', false).some(({ owner }) => owner?.coreName !== 'Object');
  return finds(name, false).length + finds(name, true).length === 0 && !isForwarded && !mayHideMember(info);
}

export function superUseErrors({ owner }: Member, facts: BodyFacts, nodes: readonly Node[]): CompileError[] {
  if (owner?.node.kind !== 'class') return [];
  return nodes.flatMap((node): CompileError[] => {
    if (node.kind !== 'property' || node.target.kind !== 'super' || !facts.members.get(node)?.isAbstract) return [];
    return lacksImplementation(owner, owner.node.mixins.length, node.name, owner)
      ? [{ kind: 'member', place: node, message: `'${node.name}' is abstract in the superclass of '${owner.name}'` }]
      : [];
  });
}

function namesUsedOnSuper({ node, scope: { file } }: ClassInfo): string[] {
  noteRead(new FileText(file.path));
  const { tokens } = file.unit;
  const names = new Set<string>();
  for (let at = node.opening; at < node.end; at++)
    if (tokens.kinds[at] === Token.Super && tokens.kinds[at + 1] === Token.Dot) names.add(tokens.lexeme(at + 2));
  return [...names];
}

/** In a mixin, `super` is whatever the mixin is applied to. */
export function mixinSuperErrors(info: ClassInfo): CompileError[] {
  return info.supertypes.get().mixins.flatMap(({ info: mixin }, index) =>
    (mixin.node.onTypes.length > 0 ? namesUsedOnSuper(mixin) : [])
      .filter((name) => lacksImplementation(info, index, name, mixin))
      .map((name): CompileError => {
        const message = `the mixin '${mixin.name}' calls 'super.${name}', which is abstract where it is applied`;
        return { kind: 'supertype', place: tokenAt(info.node.nameToken), message };
      }),
  );
}
