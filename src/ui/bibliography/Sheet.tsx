import type { CSSProperties, ReactElement } from 'react';
import type { Formatted } from '../../core/roffbib/bibliography.ts';
import type { Block, Measure } from '../../core/troff/output/tree.ts';
import type { Rows } from '../bridge/use-rows.ts';
import { VirtualList } from '../components/VirtualList.tsx';
import { Blocks } from '../formatted/Blocks.tsx';
import type { View } from './use-view.ts';

const NAME = 'Formatted bibliography';
const ENS_PER_INCH = 10;
/** In pixels. */
const USUAL_HEIGHT = 64;

function measureCss({ lineLength, pageOffset }: Measure): CSSProperties {
  const inches = (ens: number): string => `${ens / ENS_PER_INCH}in`;
  return { '--line-length': inches(lineLength), '--page-offset': inches(pageOffset) } as CSSProperties;
}

function blocksOf(parts: readonly Formatted[]): Block[] {
  return parts.flatMap(({ blocks }) => blocks);
}

function Column({ parts }: { parts: readonly Formatted[] }): ReactElement {
  return (
    <div className="bib-column">
      <Blocks blocks={blocksOf(parts)} />
    </div>
  );
}

function Row({ view, row, entry }: { view: View; row: number; entry: Formatted | undefined }): ReactElement {
  const place = [row === 0 && 'bib-first', row === view.count - 1 && 'bib-last'].filter(Boolean).join(' ');
  // A row with no height would bring every other row on to the screen.
  if (!entry?.blocks.length) return <div style={{ height: USUAL_HEIGHT }} />;
  return (
    <div className={place}>
      <Column parts={row === 0 ? [view.opening, entry] : [entry]} />
    </div>
  );
}

interface SheetProps {
  view: View;
  rows: Rows<Formatted>;
  isStale: boolean;
}

/** The bibliography on the screen. */
export function Sheet({ view, rows, isStale }: SheetProps): ReactElement {
  const { request, count, first, entries = first, opening, measure } = view;
  const common = {
    'aria-label': NAME,
    'aria-busy': isStale || rows.isStale,
    className: 'bib-sheet scrolls reading',
    style: measureCss(measure),
  };
  if (entries) {
    return (
      // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
      <section {...common} tabIndex={0}>
        <div className="bib-first bib-last">
          {count > 0 ? <Column parts={[opening, ...entries]} /> : <p className="bib-none">No references.</p>}
          {first && <p className="bib-none">The rest is being formatted, and may change the order.</p>}
        </div>
      </section>
    );
  }
  return (
    <VirtualList
      {...common}
      key={JSON.stringify([request.selection, request.keys])}
      role="region"
      count={count}
      estimate={USUAL_HEIGHT}
      onRange={rows.onRange}
    >
      {(row) => <Row view={view} row={row} entry={rows.at(row)} />}
    </VirtualList>
  );
}

/** The bibliography on paper, or a note that says why it is not. */
export function Paper({ view, printed }: { view: View; printed: Formatted[] | string }): ReactElement {
  return (
    <div className="bib-paper reading" style={measureCss(view.measure)}>
      {typeof printed === 'string' ? <p>{printed}</p> : <Column parts={[view.opening, ...printed]} />}
    </div>
  );
}
