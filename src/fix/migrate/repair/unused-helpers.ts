// Drops the helpers that were added for a conversion which a later step replaced.
import type { Edit } from '../../../../rules/fix.ts';
import type { Library } from '../../../program/library.ts';
import type { Span } from '../../../syntax/ast.ts';
import type { Member } from '../../../types/member.ts';
import { MemberCode, membersOf } from '../../member-code.ts';
import { type Rewritten, type Setting, withPrefix } from '../rewrite/rewrite-library.ts';

/** Helpers are indented when they are written. */
export function withoutLayout(text: string): string {
  return text.replace(/\s+/g, '');
}

/** Whether other code can mean the helper. A name that does not resolve, as below a TODO, may. */
function isUsedIn({ nodes, facts, member }: MemberCode, helper: Member): boolean {
  return (
    member !== helper &&
    nodes.some((node) => {
      if ((node.kind !== 'identifier' && node.kind !== 'property') || node.name !== helper.name) return false;
      const found = facts.members.get(node);
      return !found || found.owner === helper.owner;
    })
  );
}

/** Those that only a dropped helper used go in the next round. */
export function unusedHelperEdits({ types, textOf }: Setting, library: Library, { helpers, web }: Rewritten): Edit[] {
  if (helpers.length === 0) return [];
  const [main] = library.files;
  const { tokens } = main.unit;
  const text = textOf(main);
  const added = withoutLayout(helpers.map(({ source }) => withPrefix(source, web)).join(''));
  const isAdded = ({ start, end }: Span): boolean =>
    added.includes(withoutLayout(text.slice(tokens.starts[start], tokens.ends[end - 1])));
  const removal = ({ start, end, metadata }: Member['node'] | (typeof main.declarations)[number]['node']): Edit => ({
    from: tokens.ends[(metadata[0]?.start ?? start) - 1],
    to: tokens.ends[end - 1],
    text: '',
  });
  let codes: MemberCode[] | undefined;
  const isUnused = (helper: Member): boolean => {
    if (!isAdded(helper.node)) return false;
    codes ??= membersOf(types.world, library).map((member) => new MemberCode(member));
    return !codes.some((code) => isUsedIn(code, helper));
  };
  return main.declarations.flatMap((declaration): Edit[] => {
    const { node } = declaration;
    const entity = types.world.entityOf(declaration);
    if (entity.entity === 'class' && node.kind === 'extension' && !entity.name) {
      const unused = entity.members.filter(isUnused);
      if (unused.length === 0) return [];
      if (unused.length === entity.members.length) return [removal(node)];
      const edit = removal(unused[0].node);
      // The next member moves up to the brace, without the blank line before it.
      const gap = unused[0] === entity.members[0] && text[edit.to] === '\n' ? 1 : 0;
      return [{ ...edit, to: edit.to + gap }];
    }
    if (!node.name.startsWith('_') || !isAdded(node)) return [];
    const isNamedElsewhere = library.files.some((file) =>
      file.unit.tokens.findWord(node.name).some((token) => file !== main || token < node.start || token >= node.end),
    );
    return isNamedElsewhere ? [] : [removal(node)];
  });
}
