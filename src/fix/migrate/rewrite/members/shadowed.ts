// The user's own extensions on browser classes. `package:web` often has a member of the same name, which would win.
import { legacyNamesOf } from '../../mapping/legacy.ts';
import { primary, shapedLike } from '../../text/snippet.ts';
import { UNNAMED } from '../../text/writer.ts';
import type { Rewriter } from '../rewriter.ts';
import type { Use } from './uses.ts';

/** Names the extension at the use, as in `BlobStreams(blob).stream()`. */
export function keepExtensionMember(rewriter: Rewriter, { member, receiver, receiverType, name }: Use): void {
  const { types, writer } = rewriter;
  const owner = member?.owner;
  if (owner?.node.kind !== 'extension' || owner.library.sdkName || !receiver || !receiverType) return;
  if (legacyNamesOf(receiverType).length === 0 || rewriter.forced.has(receiver)) return;
  const type = types.typeFor(receiverType);
  if (!types.memberOn(type, name) && !types.memberOn(type, name, true)) return;
  rewriter.plan.usesLegacy = true;
  const extension = owner.name ? writer.nameOf(owner) : UNNAMED;
  const { isShorted, isSection } = shapedLike(receiver, '');
  if (extension.includes(UNNAMED) || isShorted || isSection)
    rewriter.todo(`package:web has its own ${name}, which now hides that of your extension. Rename yours.`);
  else rewriter.forced.set(receiver, primary(`${extension}(${rewriter.settled(receiver).text})`));
}
