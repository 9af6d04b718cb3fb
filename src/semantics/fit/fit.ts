// The check of fit: whether code compiles against the declarations that it uses. It covers the errors that another
// version or branch of a library can cause, and is silent wherever something that matters is unknown.

import type { SourceFile } from '../../program/library.ts';
import type { Node, Span } from '../../syntax/ast.ts';
import { Since } from '../../syntax/dart-versions.ts';
import type { Alias } from '../../types/alias.ts';
import type { ClassInfo } from '../../types/class-info.ts';
import { codeOf } from '../../types/infer/members.ts';
import type { Member } from '../../types/member.ts';
import type { World } from '../../types/world.ts';
import { factsOf } from '../code.ts';
import { nodesBelow } from '../member-index.ts';
import { hasSyntaxFaults } from './blind-spots.ts';
import { codeMisfits } from './code-fit.ts';
import { constructorMisfits, implicitConstructorMisfits } from './constructors.ts';
import { extensionMemberMisfits, extensionTypeMisfits } from './extension-types.ts';
import { inheritanceMisfits } from './inheritance.ts';
import type { Misfit } from './misfit.ts';
import { missingAnnotations, missingTypes } from './missing-names.ts';
import { overrideMisfits } from './overrides.ts';

/** A part of a file that can be checked by itself: a member, or a declaration without its members. */
export type Piece = ClassInfo | Alias | Member;

/** The tokens that belong to the piece. */
export function spanOf(piece: Piece): Span {
  if (piece.entity === 'class') return { start: piece.node.start, end: piece.node.opening };
  // The code of a primary constructor lies in the class's body.
  const isPrimary = piece.entity === 'member' && piece.node.kind === 'constructor' && piece.node.isPrimary;
  return isPrimary && piece.owner ? piece.owner.node : piece.node;
}

export function piecesOf(entity: ClassInfo | Alias | Member): Piece[] {
  return entity.entity === 'class' ? [entity, ...entity.members] : [entity];
}

function present(...nodes: readonly (Node | undefined)[]): Node[] {
  return nodesBelow(...nodes.filter((node) => node !== undefined));
}

function classMisfits(info: ClassInfo): Misfit[] {
  const { node, scope } = info;
  return [
    ...missingAnnotations(scope, node.metadata),
    ...missingTypes(
      scope,
      present(...node.typeParameters, node.superclass, ...node.mixins, ...node.interfaces, ...node.onTypes),
    ),
    ...implicitConstructorMisfits(info),
    ...inheritanceMisfits(info),
    ...extensionTypeMisfits(info),
  ];
}

function signatureNodes({ node }: Member): Node[] {
  if (node.kind === 'enumValue') return [];
  if (node.kind === 'variable') return node.isPrimary ? [] : present(node.type);
  return present(node.returnType, ...node.typeParameters, ...node.parameters.map(({ type }) => type));
}

function memberMisfits(member: Member): Misfit[] {
  const code = codeOf(member);
  return [
    ...missingAnnotations(member.scope, member.node.metadata),
    ...missingTypes(member.scope, signatureNodes(member)),
    ...overrideMisfits(member),
    ...constructorMisfits(member),
    ...extensionMemberMisfits(member),
    ...(code.length > 0 ? codeMisfits(member, code, factsOf(member)) : []),
  ];
}

/** In the order of the source. Code from before null safety has other rules, and is not judged. */
export function misfitsIn(file: SourceFile, piece: Piece): Misfit[] {
  if (file.version < Since.nullSafety) return [];
  const misfits =
    piece.entity === 'class'
      ? classMisfits(piece)
      : piece.entity === 'member'
        ? memberMisfits(piece)
        : missingTypes(piece.scope, present(...piece.node.typeParameters, piece.node.type));
  if (misfits.length === 0 || file.library.files.some(hasSyntaxFaults)) return [];
  const distinct = new Map(misfits.map((misfit) => [`${misfit.place.start} ${misfit.message}`, misfit]));
  return [...distinct.values()].sort((a, b) => a.place.start - b.place.start);
}

export function misfitsOfFile(world: World, file: SourceFile): Misfit[] {
  return file.declarations
    .flatMap((declaration) => piecesOf(world.entityOf(declaration)))
    .flatMap((piece) => misfitsIn(file, piece));
}
