// The table of steps, as cells. Its errors add up to the total in its last row.
import { counted, listed } from '../../report/wording.ts';
import type { Advice } from '../advice.ts';
import type { Credit } from '../credits.ts';
import { NAME_LIMIT } from '../search/conflicts.ts';
import type { Ties } from '../ties.ts';

export interface Table {
  heading: string[];
  steps: string[][];
  /** The changes to the lock that have no row, if there are any. */
  rest: string | undefined;
  total: string[];
}

function signed(change: number): string {
  return change > 0 ? `+${change}` : String(change);
}

function sumOf(credits: readonly Credit[]): number {
  return credits.reduce((sum, { change }) => sum + change, 0);
}

/** As `clears 4 in ffi, 2 of its own; brings 1 in web`. */
function effectOf(credits: readonly Credit[]): string {
  const shareOf = ({ package: name, errorsIn, change }: Credit): string =>
    `${Math.abs(change)} ${errorsIn === name ? 'of its own' : `in ${errorsIn}`}`;
  const byVerb = Map.groupBy(credits, ({ change }) => (change < 0 ? 'clears' : 'brings'));
  return [...byVerb].map(([verb, shares]) => `${verb} ${shares.map(shareOf).join(', ')}`).join('; ');
}

/** What a step without credits is for. It names the packages that have some, if it is tied to any. */
function purposeOf(ties: Ties | undefined, isCredited: (name: string) => boolean): string {
  const named = (names: readonly string[]): string =>
    listed(names.some(isCredited) ? names.filter(isCredited) : names, NAME_LIMIT);
  if (ties?.frees.length) return `lets ${named(ties.frees)} move`;
  return ties?.neededBy.length ? `needed by ${named(ties.neededBy)}` : '';
}

/** It is for the packages that the user names, or whose step changes the errors. The rest only follow. */
export function tableOf({ report, direct, ties }: Advice): Table | undefined {
  const { versions, credits, errors } = report;
  if (versions.length === 0) return undefined;
  const creditsOf = Map.groupBy(credits, (credit) => credit.package);
  const notable = versions.filter(({ package: name }) => direct.has(name) || creditsOf.has(name));
  const shown = notable.length > 0 ? notable : versions;
  const rowOf = (name: string, from: string, to: string): string[] => {
    const own = creditsOf.get(name) ?? [];
    return [
      name,
      from,
      to,
      signed(sumOf(own)),
      effectOf(own) || purposeOf(ties.get(name), (other) => creditsOf.has(other)),
    ];
  };
  const unmoved = [...creditsOf.keys()].filter((name) => !versions.some((change) => change.package === name));
  const steps = [
    ...shown.map(({ package: name, from, to }) => rowOf(name, from ?? 'added', to ?? 'dropped')),
    ...unmoved.map((name) => rowOf(name, 'stays', 'stays')),
  ];
  const more = versions.length - shown.length;
  return {
    heading: ['Package', 'From', 'To', 'Errors', 'Effect'],
    steps: steps.sort((left, right) => Number(left[3]) - Number(right[3])),
    rest:
      more > 0
        ? `${counted(more, 'more change')} to the lock ${more > 1 ? 'follow' : 'follows'} from these (--json lists all).`
        : undefined,
    total: ['Total', '', '', signed(errors.after - errors.before), `from ${errors.before} to ${errors.after}`],
  };
}
