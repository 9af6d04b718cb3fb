// Without a Dart SDK, `dart:html` has no declarations. Its names are then taken to be those of `package:web`.
import { admits } from '../../../program/library.ts';
import type { Node } from '../../../syntax/ast.ts';
import type { Scope } from '../../../types/scope.ts';
import { isWeb } from '../mapping/legacy.ts';
import { NOTES } from '../mapping/notes.ts';
import { WEB, type Writer } from '../text/writer.ts';
import type { Rewriter } from './rewriter.ts';

/** The new text for a name that only an unreadable `dart:html` can have declared. */
export function untypedName(writer: Writer, { library, world }: Scope, name: string, prefix = ''): string | undefined {
  const { renames, web } = writer.types;
  const link = library.links.find(
    ({ uri, directive }) => uri === 'dart:html' && (directive.prefix ?? '') === prefix && admits(directive, name),
  );
  if (!web || !link || world.names.program.targetOf(link) || world.names.isPrefix(library, name)) return undefined;
  const renamed = renames.get(name) ?? name;
  if (!prefix && world.names.exported(web, renamed).length === 0) return undefined;
  writer.notes.add(NOTES.untyped);
  return WEB + renamed;
}

/** Marks a call such as `children.add(child)`, whose member is gone and which would compile as JavaScript's `+`. */
export function markAccidentalOperator(rewriter: Rewriter, node: Node): undefined {
  if (node.kind !== 'property' || rewriter.facts.members.get(node)?.owner?.name !== 'JSAnyOperatorExtension') return;
  const receiver = rewriter.facts.typeOf(node.target);
  if (receiver.kind === 'interface' && isWeb(receiver.info.library))
    rewriter.todo(`${receiver.info.name} has no ${node.name}, so this is now an operator of JavaScript's.`);
}
