// The table of steps, as cells. Its errors add up to the total in its last row.
import { counted } from '../../report/wording.ts';
import type { Advice } from '../advice.ts';
import type { Credit } from '../credits.ts';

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

function shareOf({ package: name, errorsIn, change }: Credit): string {
  return `${change < 0 ? 'clears' : 'brings'} ${Math.abs(change)} ${errorsIn === name ? 'of its own' : `in ${errorsIn}`}`;
}

/** It is for the packages that the user names, or whose step changes the errors. The rest only follow. */
export function tableOf({ report, direct }: Advice): Table | undefined {
  const { versions, credits, errors } = report;
  if (versions.length === 0) return undefined;
  const creditsOf = Map.groupBy(credits, (credit) => credit.package);
  const notable = versions.filter(({ package: name }) => direct.has(name) || creditsOf.has(name));
  const shown = notable.length > 0 ? notable : versions;
  const rowOf = (name: string, from: string, to: string): string[] => {
    const own = creditsOf.get(name) ?? [];
    return [name, from, to, signed(sumOf(own)), own.map(shareOf).join(', ')];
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
