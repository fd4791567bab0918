/** The parts of the results that are the table's own: its head, and a row's cells. */
// biome-ignore-all lint/a11y/useSemanticElements: the rows of a virtual list cannot be those of a <table>
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid takes the focus and the keys

import type { ReactElement, ReactNode } from 'react';
import type { Cells } from '../../core/search/cells.ts';
import type { Order } from '../../core/search/syntax.ts';
import { parseSearch } from '../../library/page/search.ts';
import type { Question } from '../../library/search/question.ts';
import { setParams } from '../app/route.ts';
import { Button } from '../components/controls.tsx';
import { Icon } from '../components/Icon.tsx';
import { Spans } from '../components/Spans.tsx';

const COLUMNS: readonly { cell: keyof Cells; title: string; up: Order; down: Order }[] = [
  { cell: 'author', title: 'Author', up: 'author', down: '-author' },
  { cell: 'title', title: 'Title', up: 'title', down: '-title' },
  { cell: 'year', title: 'Year', up: 'date', down: 'newest' },
  { cell: 'venue', title: 'Published in', up: 'journal', down: '-journal' },
];

/** A click on a column sorts by it, a second turns that round, and a third gives the order up. */
export function TableHead({ question }: { question: Question }): ReactElement {
  const typed = parseSearch(question.text).order;
  const order = typed ?? question.order;
  return (
    <div className="table-head" role="row" aria-rowindex={1}>
      {COLUMNS.map(({ cell, title, up, down }) => (
        <div
          key={cell}
          className={`cell-${cell}`}
          role="columnheader"
          aria-sort={order === up ? 'ascending' : order === down ? 'descending' : undefined}
        >
          <Button
            className="quiet"
            disabled={typed !== undefined}
            onClick={() =>
              setParams('library', { order: order === up ? down : order === down ? undefined : up })
            }
          >
            {title}
            {(order === up || order === down) && <Icon name={order === up ? 'up' : 'down'} />}
          </Button>
        </div>
      ))}
    </div>
  );
}

export function TableCells({ cells }: { cells: Cells }): ReactNode {
  return COLUMNS.map(({ cell }) => (
    <div
      key={cell}
      className={`cell-${cell}`}
      role="gridcell"
      dir="auto"
      title={cells[cell].map(({ text }) => text).join('')}
    >
      <Spans spans={cells[cell]} />
    </div>
  ));
}
