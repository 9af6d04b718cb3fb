// What we could not read, and so must not claim to be missing. A false alarm is worse than a missed error.

import type { SourceFile } from '../../program/library.ts';
import { admits, type Library } from '../../program/library.ts';
import type { Directive } from '../../syntax/declaration-ast.ts';
import type { ClassInfo } from '../../types/class-info.ts';
import { isIncomplete } from '../../types/hierarchy.ts';
import { allSupertypes } from '../../types/supertypes.ts';
import type { DartType, TypeParameter } from '../../types/type.ts';
import { containsType } from '../../types/type.ts';
import type { World } from '../../types/world.ts';
import { GraphQuery } from '../graph-query.ts';

type Gap = Pick<Directive, 'prefix' | 'combinators'>;

const ANY_NAME: Gap = { prefix: undefined, combinators: [] };
/** These have no members that an outline could have left out, so a member that a subtype lacks is really missing. */
const FULLY_OUTLINED = ['Object', 'Enum', '_Enum', 'JSAny', 'JSObject'];

function hasFaults({ files }: Library): boolean {
  return files.some(({ summary }) => summary.faults.length > 0);
}

/** For each library, the imports and parts that may bring names which we do not know. */
const GAPS: GraphQuery<Gap[]> = new GraphQuery('unread-imports', (program) => {
  const gaps = new Map<Library, Gap[]>();
  const partlyRead = new Set(program.libraries.filter(hasFaults));
  const addGap = (library: Library, { kind, prefix, combinators }: Gap & { kind: string }): void => {
    if (kind !== 'export') gaps.set(library, [...(gaps.get(library) ?? []), { prefix, combinators }]);
    if (kind !== 'import') partlyRead.add(library);
  };
  for (const library of partlyRead) gaps.set(library, [ANY_NAME]);
  for (const { from } of program.brokenLinks) if (from) addGap(from.file.library, from.directive);
  for (const [name, links] of program.sdkLinks) {
    if (program.project.sdk.knowsAllNamesOf(name)) continue;
    for (const { from, directive } of links) if (from.sdkName === undefined) addGap(from, directive);
  }
  for (const library of partlyRead) for (const { from, directive } of library.incoming) addGap(from, directive);
  return gaps;
});

/** Whether an import or part that we could not read may declare this top-level name. */
export function mayHideName({ names }: World, library: Library, name: string, prefix: string): boolean {
  return (GAPS.about(library, names) ?? []).some((gap) => (gap.prefix ?? '') === prefix && admits(gap, name));
}

/** Whether an import or part that we could not read may declare an extension. */
export function mayHideExtension({ names }: World, library: Library): boolean {
  return GAPS.about(library, names) !== undefined;
}

/** Whether this is one of the embedded stand-ins for the SDK, which may lack what the real library has. */
export function isOutline({ files }: Library): boolean {
  return files[0].isOutline;
}

/** Whether a class may have members that we do not know. */
export function mayHideMember(info: ClassInfo): boolean {
  if (isIncomplete(info)) return true;
  return [...allSupertypes(info.thisType).keys()].some(
    ({ library, name, scope }) =>
      hasSyntaxFaults(scope.file) || (isOutline(library) && (name === info.name || !FULLY_OUTLINED.includes(name))),
  );
}

/** The parser may have dropped declarations of such a file. */
export function hasSyntaxFaults(file: SourceFile): boolean {
  return file.summary.faults.length > 0 || file.unit.faults.length > 0;
}

/** Whether any part of a type is unknown, or has a supertype or a bound that is. */
export function isPartlyUnknown(type: DartType, open: readonly TypeParameter[] = []): boolean {
  return containsType(type, (part) => {
    if (part.kind === 'interface') return isIncomplete(part.info);
    if (part.kind !== 'variable') return part.kind === 'unknown' || part.kind === 'hole';
    const { parameter } = part;
    return (
      parameter.bound !== undefined &&
      !open.includes(parameter) &&
      isPartlyUnknown(parameter.bound, [...open, parameter])
    );
  });
}
