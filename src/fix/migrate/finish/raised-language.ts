// A pubspec's lower SDK bound is also the language version of all its files, moved or not.
import type { Session } from '../../../check/session.ts';
import type { Library } from '../../../program/library.ts';
import type { Package } from '../../../project/model.ts';
import { pubspecPath } from '../../../project/pubspecs.ts';
import { compileErrorsOfFile } from '../../../semantics/compile-errors/find-errors.ts';
import { Since } from '../../../syntax/dart-versions.ts';
import { has, Modifier } from '../../../syntax/declaration-ast.ts';
import { formatVersion, type Version } from '../../../syntax/version.ts';
import type { ClassInfo } from '../../../types/class-info.ts';
import { resolveType } from '../../../types/resolve-type.ts';
import type { Draft } from '../../draft.ts';
import { opened } from '../setting.ts';
import { ownDartFiles } from '../survey/libraries.ts';
import { lowerSdkBoundOf } from './pubspec-text.ts';

/** The versions that reject some code which the one before took. */
const BREAKING = [Since.classModifiers, Since.wildcards];

export interface Breakage {
  /** Absolute. */
  path: string;
  line: number;
  column: number;
  reason: string;
}

function placeOf({ path, line, column }: Breakage): string {
  return [path, line, column].join(':');
}

/** Also those that a check leaves to `dart analyze`. */
function errorsIn(session: Session | undefined, owner: Package): Breakage[] {
  if (!session) return [];
  const own = session.program.libraries.filter((library) => library.package?.name === owner.name);
  return own
    .flatMap((library) => library.files)
    .flatMap((file) => {
      const { unit, positions, path } = file;
      unit.parseEverything();
      const errors = session
        .blamingFile(() => compileErrorsOfFile(session.world, file), path)
        .map(({ place, message }) => ({ offset: unit.tokens.starts[place.start], message }));
      return [...unit.faults, ...errors].map(({ offset, message }) => ({
        path,
        ...positions.at(offset),
        reason: message,
      }));
    });
}

function boundIn(draft: Draft, owner: Package): Version | undefined {
  return lowerSdkBoundOf(draft.files.get(pubspecPath(owner.root))?.text ?? '');
}

function withChangedPubspec(draft: Draft): Package[] {
  return [...draft.project.packages.values()].filter((owner) => draft.isChanged(pubspecPath(owner.root)));
}

/** The package's classes that it mixes in, and that a `mixin` before `class` lets it go on mixing in. */
function classesMixedIn({ program, world }: Session, owner: Package): Set<ClassInfo> {
  const isOwn = ({ package: home }: Library): boolean => home?.name === owner.name;
  const mixedIn = program.libraries
    .filter(isOwn)
    .flatMap((library) => world.names.allDeclarations(library))
    .map((declaration) => world.entityOf(declaration))
    .flatMap((user) => (user.entity === 'class' ? user.node.mixins.map((one) => resolveType(one, user.scope)) : []))
    .flatMap((type) => (type.kind === 'interface' ? type.info : []));
  return new Set(
    mixedIn.filter(
      ({ library, node, constructors }) =>
        isOwn(library) &&
        library.version >= Since.classModifiers &&
        node.kind === 'class' &&
        !has(node, Modifier.Mixin) &&
        !node.superclass &&
        node.mixins.length === 0 &&
        [...constructors.values()].every((one) => has(one.node, Modifier.Factory)),
    ),
  );
}

/** Before Dart 3 any simple class could be mixed in. Now it has to say so. */
export function withMixinClasses(start: Draft): Draft {
  let draft = start;
  for (const owner of withChangedPubspec(start)) {
    const [old, raised] = [owner.languageVersion, boundIn(start, owner)];
    if (!old || !raised || old >= Since.classModifiers || raised < Since.classModifiers) continue;
    const session = start.alsoChecking(ownDartFiles(start.project)).loadAsOf(owner, raised);
    for (const [file, classes] of Map.groupBy(
      session ? classesMixedIn(session, owner) : [],
      ({ scope }) => scope.file,
    )) {
      const next = opened(draft, file.library);
      if ('reason' in next || !next.files.has(file.path)) continue;
      const keywords = classes.map(({ node }) => file.unit.tokens.starts[node.nameToken - 1]);
      draft = next.edit(
        file.path,
        keywords.map((at) => ({ from: at, to: at, text: 'mixin ' })),
      );
    }
  }
  return draft;
}

function brokenIn(draft: Draft, owner: Package): Breakage[] {
  const { project } = draft;
  const [old, raised] = [owner.languageVersion, boundIn(draft, owner)];
  if (!old || !raised || !BREAKING.some((since) => old < since && since <= raised)) return [];
  const whole = draft.alsoChecking(ownDartFiles(project));
  const known = new Set(errorsIn(whole.loadAsOf(owner, old), owner).map(placeOf));
  const cure = `The SDK bound rose to ${formatVersion(raised)}. Change the code, or start the file with \`// @dart=${formatVersion(old)}\`.`;
  return errorsIn(whole.loadAsOf(owner, raised), owner)
    .filter((error) => !known.has(placeOf(error)))
    .map((error) => ({ ...error, reason: `${error.reason}. ${cure}` }));
}

/** What compiles today, and no longer will with the draft's pubspecs. */
export function brokenByRaisedBounds(draft: Draft): Breakage[] {
  return withChangedPubspec(draft).flatMap((owner) => brokenIn(draft, owner));
}
