// Finds the compile errors that another version or branch of a library can cause in the code that uses it. It is silent
// wherever something that matters is unknown.

import type { SourceFile } from '../../program/library.ts';
import type { Annotation, Node, Span } from '../../syntax/ast.ts';
import { Since } from '../../syntax/dart-versions.ts';
import { has, Modifier } from '../../syntax/declaration-ast.ts';
import type { Alias } from '../../types/alias.ts';
import type { ClassInfo } from '../../types/class-info.ts';
import { codeOf, inferMember } from '../../types/infer/members.ts';
import type { Member } from '../../types/member.ts';
import type { Scope } from '../../types/scope.ts';
import type { World } from '../../types/world.ts';
import { wholeFactsOf } from '../code.ts';
import { nodesBelow } from '../member-index.ts';
import { constantFor } from './annotations.ts';
import { classHeaderErrors } from './class-headers.ts';
import { codeErrors } from './code-errors.ts';
import type { CompileError } from './compile-error.ts';
import { constructorErrors, implicitConstructorErrors } from './constructors.ts';
import { extensionMemberErrors, extensionTypeErrors } from './extension-types.ts';
import { inheritanceErrors } from './inheritance.ts';
import { missingTypes } from './missing-names.ts';
import { overrideErrors } from './overrides.ts';
import { signatureErrors } from './signatures.ts';
import { mixinSuperErrors } from './super-calls.ts';
import { hasSyntaxFaults } from './unread-code.ts';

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

/** As `@override` is. */
function isSdkConstant(scope: Scope, { names, arguments: operands }: Annotation): boolean {
  const named = names.length === 1 && !operands ? scope.lookup(names[0]) : undefined;
  return named?.entity === 'member' && named.library.sdkName !== undefined && has(named.node, Modifier.Const);
}

function annotationErrors(scope: Scope, metadata: readonly Annotation[]): CompileError[] {
  return metadata.flatMap((annotation) => {
    if (isSdkConstant(scope, annotation)) return [];
    const constant = constantFor(annotation, scope);
    const code = codeOf(constant);
    return codeErrors(constant, code, inferMember(constant, code));
  });
}

function classErrors(info: ClassInfo): CompileError[] {
  const { node, scope } = info;
  return [
    ...annotationErrors(scope, node.metadata),
    ...missingTypes(
      scope,
      present(...node.typeParameters, node.superclass, ...node.mixins, ...node.interfaces, ...node.onTypes),
    ),
    ...classHeaderErrors(info),
    ...mixinSuperErrors(info),
    ...implicitConstructorErrors(info),
    ...inheritanceErrors(info),
    ...extensionTypeErrors(info),
  ];
}

function signatureNodes({ node }: Member): Node[] {
  if (node.kind === 'enumValue') return [];
  if (node.kind === 'variable') return node.isPrimary ? [] : present(node.type);
  return present(node.returnType, ...node.typeParameters, ...node.parameters.map(({ type }) => type));
}

function memberErrors(member: Member): CompileError[] {
  const code = codeOf(member);
  const parameters = 'parameters' in member.node ? member.node.parameters : [];
  return [
    ...annotationErrors(member.scope, member.node.metadata),
    ...parameters.flatMap(({ metadata }) => annotationErrors(member.scope, metadata)),
    ...signatureErrors(member),
    ...missingTypes(member.scope, signatureNodes(member)),
    ...overrideErrors(member),
    ...constructorErrors(member),
    ...extensionMemberErrors(member),
    ...(code.length > 0 ? codeErrors(member, code, wholeFactsOf(member)) : []),
  ];
}

/** In the order of the source. Code from before null safety has other rules, and is not judged. */
export function compileErrorsIn(file: SourceFile, piece: Piece): CompileError[] {
  if (file.version < Since.nullSafety) return [];
  const errors =
    piece.entity === 'class'
      ? classErrors(piece)
      : piece.entity === 'member'
        ? memberErrors(piece)
        : missingTypes(piece.scope, present(...piece.node.typeParameters, piece.node.type));
  if (errors.length === 0 || file.library.files.some(hasSyntaxFaults)) return [];
  const distinct = new Map(errors.map((error) => [`${error.place.start} ${error.message}`, error]));
  return [...distinct.values()].sort((a, b) => a.place.start - b.place.start);
}

export function compileErrorsOfFile(world: World, file: SourceFile): CompileError[] {
  return file.declarations
    .flatMap((declaration) => piecesOf(world.entityOf(declaration)))
    .flatMap((piece) => compileErrorsIn(file, piece));
}
