// The verdicts of `wasmcheck badge`, as text and as JSON.
import { type Badges, type Cause, NEWEST_RULE, type PackageBadge, type Place } from '../badge/model.ts';
import { isLegacyWeb } from '../badge/rule.ts';
import { alwaysThrows } from '../findings/consequence.ts';
import { stopsBuild } from '../findings/gate.ts';
import { jsonText } from './json.ts';
import { printable } from './printable.ts';
import { groupBy } from './text/folding.ts';
import { joinParagraphs, type Paragraph } from './text/paragraphs.ts';
import type { Style } from './text/style.ts';
import { counted, describeProblem, listed, placeOf, tallyOf } from './wording.ts';

/** How many lines of one list are shown without `--verbose`. */
const LIMIT = 5;
const TAG = 'the "Wasm ready" tag';

interface Context {
  style: Style;
  limit: number;
}

export function badgesAsJson({ pana, packages, unpublished }: Badges): string {
  const entries = packages.map(({ package: name, ...rest }) => ({
    package: name,
    wasmReady: rest.verdict === 'ready',
    ...rest,
  }));
  return jsonText({ schemaVersion: 1, pana, packages: entries, unpublished });
}

function isOwn({ uri }: Place, { package: name }: PackageBadge): boolean {
  return uri.startsWith(`package:${name}/`) || !uri.startsWith('package:');
}

/** By path in the package itself, and by URI in a dependency. */
function where(place: Place, badge: PackageBadge): string {
  return `${isOwn(place, badge) ? place.path : place.uri}:${place.line}`;
}

function limited<Item>(items: readonly Item[], { limit, style }: Context, linesOf: (item: Item) => string[]): string[] {
  const shown = items.length > limit + 1 ? items.slice(0, limit) : items;
  const rest = style.faint(`... and ${items.length - shown.length} more; --verbose lists them all`);
  return [...shown.flatMap(linesOf), ...(shown === items ? [] : [rest])];
}

function causeLines({ library, at, via, byCondition }: Cause, badge: PackageBadge, { style }: Context): string[] {
  const use = byCondition ? `has a file for ${at.legacyCondition}, and none for Wasm` : `${at.kind}s ${library}`;
  const chain = via.length > 1 ? [style.faint(printable(`  via ${via.join(' > ')}`))] : [];
  return [printable(`${where(at, badge)} ${use}`), ...chain];
}

/** Causes with the same cure are listed together. */
function cureOf({ library, at, guards, missedCondition: missed }: Cause, badge: PackageBadge): string {
  const change = missed && `${missed.legacyCondition} to dart.library.js_interop at ${where(missed, badge)}`;
  if (missed && isOwn(missed, badge))
    return `Change ${change}. \`wasmcheck fix --unsafe\` does that, and migrates the web file.`;
  const [{ kind, target }] = guards;
  const places = listed(
    guards.map((guard) => where(guard, badge)),
    LIMIT,
  );
  const guard = guards.length > 1 ? `Guard the imports at ${places}` : `Guard the ${kind} of ${target} at ${places}`;
  if (change) return `${guard}, or get a release that changes ${change}.`;
  if (!isOwn(at, badge)) return `${guard}, or get a release without it.`;
  return isLegacyWeb(library) ? `${guard}, or migrate it with \`wasmcheck fix --unsafe\`.` : `${guard}.`;
}

function causeParagraphs(causes: readonly Cause[], badge: PackageBadge, context: Context): Paragraph[] {
  return groupBy(causes, (cause) => cureOf(cause, badge)).map((group) => [
    ...limited(group, context, (cause) => causeLines(cause, badge, context)).map((line) => `  ${line}`),
    `    ${context.style.heading(printable(cureOf(group[0], badge)))}`,
  ]);
}

function outlookOf({ failures }: PackageBadge): string | undefined {
  if (failures.some(stopsBuild)) return 'an app that uses it will not build for Wasm';
  if (failures.some(alwaysThrows)) return 'it will fail under Wasm';
  return failures.length > 0 ? 'it may fail under Wasm' : undefined;
}

function readyParagraphs(badge: PackageBadge, context: Context): Paragraph[] {
  const { style } = context;
  const { failures, failingLibraries, laterCauses, roots } = badge;
  const outlook = outlookOf(badge);
  const headline = printable(`${badge.package} would get ${TAG}`);
  const finding = (one: PackageBadge['failures'][number]): string[] => [
    printable(`${placeOf(one)} ${one.message} (${one.code})`),
  ];
  const lines = [
    ...(roots.length === 0 ? ['It has no library, so there is nothing for pub.dev to object to.'] : []),
    ...(outlook ? [`pub.dev looks only at imports. A check finds ${tallyOf(failures)}:`] : []),
    ...limited(failures, context, finding),
    ...(failingLibraries.length > 0
      ? [
          printable(
            `pub.dev does not look at these libraries, which fail under Wasm: ${listed(failingLibraries, context.limit)}`,
          ),
        ]
      : []),
  ];
  const later = `  ${style.warning(`pana ${NEWEST_RULE} withholds the tag`)}, as it also counts legacy conditions. \`--pana=${NEWEST_RULE}\` judges by that rule.`;
  return [
    [
      outlook ? style.warning(`${headline}, but ${outlook}.`) : style.success(`${headline}.`),
      ...lines.map((line) => `  ${line}`),
    ],
    ...(laterCauses.length > 0 ? [[later], ...causeParagraphs(laterCauses, badge, context)] : []),
  ];
}

function packageParagraphs(badge: PackageBadge, context: Context): Paragraph[] {
  const { style } = context;
  const { package: name, verdict, causes, problems } = badge;
  if (verdict === 'ready') return readyParagraphs(badge, context);
  const unread = limited(problems, context, (problem) => [describeProblem(problem)]).map((line) => `  ${line}`);
  if (verdict === 'unknown')
    return [[style.warning(printable(`Cannot tell whether ${name} would get ${TAG}.`)), ...unread]];
  const libraries = [...new Set(causes.map(({ library }) => library))].join(', ');
  return [
    [style.error(printable(`${name} would not get ${TAG}: ${counted(causes.length, 'cause')} (${libraries}).`))],
    ...causeParagraphs(causes, badge, context),
    unread.length > 0 ? ['  There may be more, as not all could be read:', ...unread] : [],
  ];
}

function guardHelp(packages: readonly PackageBadge[], { heading }: Style): Paragraph {
  if (!packages.some(({ causes }) => causes.some(({ missedCondition }) => !missedCondition))) return [];
  return [
    heading('To guard an import'),
    '  Remove it if it is unused: pub.dev counts it all the same. Else move it, with the code that needs it, to a file that',
    "  Wasm never reaches: import 'web.dart' if (dart.library.io) 'native.dart';",
  ];
}

function summaryOf({ packages, unpublished }: Badges, { limit }: Context): Paragraph {
  const ready = packages.filter(({ verdict }) => verdict === 'ready').length;
  const unknown = packages.filter(({ verdict }) => verdict === 'unknown').length;
  const doubt = unknown > 0 ? `; ${unknown} could not be judged` : '';
  return [
    ...(unpublished.length > 0 ? [printable(`Left out for \`publish_to: none\`: ${listed(unpublished, limit)}.`)] : []),
    ...(packages.length > 1 ? [`${ready} of ${packages.length} packages would get the tag${doubt}.`] : []),
  ];
}

export function renderBadges(badges: Badges, style: Style, verbose: boolean): string {
  const context = { style, limit: verbose ? Infinity : LIMIT };
  return joinParagraphs([
    ...badges.packages.flatMap((badge) => packageParagraphs(badge, context)),
    guardHelp(badges.packages, style),
    summaryOf(badges, context),
  ]);
}
