import type { ReactElement } from 'react';
import { parseSearch, yearsFilter } from '../../library/page/search.ts';
import { plural } from '../../library/page/text.ts';
import { BrowseEntry } from './BrowseEntry.tsx';
import { toggled } from './narrowing.ts';
import { setText } from './use-question.ts';
import { barsOf, entriesOf, type YearSpan } from './year-spans.ts';

const [MOST_BARS, MOST_ENTRIES] = [64, 20];

function labelOf({ from, to }: YearSpan): string {
  if (from === to) return String(from);
  if (to === Infinity) return `From ${from}`;
  if (from === 0) return `To ${to}`;
  return from % 10 === 0 && to === from + 9 ? `${from}s` : `${from}–${to}`;
}

/** For the eye and the mouse; the list under it does the same for the keyboard. */
function Chart({ bars, search }: { bars: YearSpan[]; search: string }): ReactElement {
  const tallest = Math.max(...bars.map(({ count }) => count));
  return (
    <div className="year-chart" aria-hidden="true">
      <div>
        {bars.map((bar) => (
          // biome-ignore lint/a11y/noStaticElementInteractions lint/a11y/useKeyWithClickEvents: see above
          <div
            key={bar.from}
            title={`${labelOf(bar)}: ${plural(bar.count, 'reference')}`}
            onClick={() => bar.count > 0 && setText(toggled(search, yearsFilter(bar.from, bar.to)))}
          >
            {bar.count > 0 && <div style={{ height: `${(100 * bar.count) / tallest}%` }} />}
          </div>
        ))}
      </div>
      <p>
        <span>{bars[0]?.from}</span>
        <span>{bars.at(-1)?.to}</span>
      </p>
    </div>
  );
}

export function Years({ years: all, search }: { years: [number, number][]; search: string }): ReactElement {
  // The search box has no way to write a year before the common era.
  const years = all.filter(([year]) => year >= 0);
  const entries = entriesOf(years, MOST_ENTRIES).reverse();
  const count = years.reduce((sum, [, each]) => sum + each, 0);
  const chosen = parseSearch(search).clauses.flatMap((clause) =>
    clause.kind === 'years' &&
    !clause.isNegated &&
    !entries.some(({ from, to }) => from === clause.from && to === clause.to)
      ? { ...clause, count, filter: search.slice(clause.start, clause.end) }
      : [],
  );
  const listed = [
    ...chosen,
    ...entries.map((span) => ({ ...span, filter: yearsFilter(span.from, span.to) })),
  ];
  return (
    <>
      {years.length > 1 && <Chart bars={barsOf(years, MOST_BARS)} search={search} />}
      <ul className="year-list" aria-label="Years">
        {[...new Map(listed.map((span) => [span.filter, span])).values()].map((span) => (
          <li key={span.filter} className={labelOf(span).length > 5 ? 'wide' : undefined}>
            <BrowseEntry search={search} filter={span.filter} count={span.count}>
              {labelOf(span)}
            </BrowseEntry>
          </li>
        ))}
      </ul>
    </>
  );
}
