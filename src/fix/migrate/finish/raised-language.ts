// A pubspec's lower SDK bound is also the language version of all its files, moved or not.
import type { Session } from '../../../check/session.ts';
import type { Package } from '../../../project/model.ts';
import { pubspecPath } from '../../../project/pubspecs.ts';
import { compileErrorsOfFile } from '../../../semantics/compile-errors/find-errors.ts';
import { Since } from '../../../syntax/dart-versions.ts';
import { formatVersion } from '../../../syntax/version.ts';
import type { Draft } from '../../draft.ts';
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

function brokenIn(draft: Draft, owner: Package): Breakage[] {
  const { project } = draft;
  const old = owner.languageVersion;
  const raised = lowerSdkBoundOf(draft.files.get(pubspecPath(owner.root))?.text ?? '');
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
  return [...draft.project.packages.values()]
    .filter((owner) => draft.isChanged(pubspecPath(owner.root)))
    .flatMap((owner) => brokenIn(draft, owner));
}
