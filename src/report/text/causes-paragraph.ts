import type { Step } from '../../plan/cuts.ts';
import { gainOf, placeOfLink } from '../plan.ts';
import { printable } from '../printable.ts';
import type { TextContext } from './package-block.ts';
import type { Paragraph } from './paragraphs.ts';

/** The legacy conditions that let native code into the build, each with the count of what follows from it. */
export function causesParagraph(steps: readonly Step[], { style, program }: TextContext): Paragraph {
  const lines = steps.flatMap((step) => {
    if (step.cut.kind !== 'condition') return [];
    const { leaks } = step.cut;
    const places = leaks.map(({ link, condition }) => {
      const place = placeOfLink(link, program().project);
      return printable(
        `  ${place} ${condition.name} is false under Wasm, which gets '${link.uri}' and not '${condition.uri}'`,
      );
    });
    return [
      ...places,
      style.error(printable(`    ${leaks.length > 1 ? 'These let' : 'This lets'} in ${gainOf(step)}`)),
    ];
  });
  return lines.length > 0 ? [style.heading('Root causes'), ...lines] : [];
}
