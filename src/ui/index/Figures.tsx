import type { ReactElement } from 'react';
import { numberText } from '../../library/page/text.ts';
import type { IndexFigures, Overview } from '../../library/services/inspect.ts';
import { ColumnHeads } from '../components/controls.tsx';
import { sizeText } from '../files/words.ts';

type Figures = Omit<IndexFigures, 'sizes'> & { indexBytes: number };

// From section 2 of "Some Applications of Inverted Indexes on the UNIX System".
const LESK: Readonly<Record<'references' | 'texts', Figures>> = {
  references: {
    records: 4377,
    textBytes: 660_000,
    keys: 51_000,
    distinctKeys: 5900,
    codesUsed: 995,
    tableSize: 997,
    indexBytes: 171_000,
  },
  texts: {
    records: 5300,
    textBytes: 32_000_000,
    keys: 227_000,
    distinctKeys: 19_000,
    codesUsed: 4900,
    tableSize: 5000,
    indexBytes: 845_000,
  },
};

export function shareText(part: number, whole: number): string {
  const percent = whole > 0 ? (100 * part) / whole : 0;
  return `${percent.toLocaleString('en-US', { maximumFractionDigits: percent < 10 ? 1 : 0 })}%`;
}

const ROWS: readonly [string, (figures: Figures) => string][] = [
  ['Text', ({ textBytes }) => sizeText(textBytes)],
  ['Keys', ({ keys }) => numberText(keys)],
  ['Distinct keys', ({ distinctKeys }) => numberText(distinctKeys)],
  ['Codes used', ({ codesUsed, tableSize }) => `${numberText(codesUsed)} of ${numberText(tableSize)}`],
  ['Index size', ({ indexBytes }) => sizeText(indexBytes)],
  ['Share of the text', ({ indexBytes, textBytes }) => shareText(indexBytes, textBytes)],
];

/** The figures of one of the two indexes, beside Lesk's of 1978. */
export function FigureTable({
  scope,
  overview,
}: {
  scope: keyof typeof LESK;
  overview: Overview;
}): ReactElement | null {
  const figures = overview[scope];
  if (!figures) return null;
  const { ia, ib, ic } = figures.sizes;
  const yours = { ...figures, indexBytes: ia + ib + ic };
  const items: (typeof ROWS)[number] = [
    scope === 'texts' ? 'Files' : 'Records',
    ({ records }) => numberText(records),
  ];
  return (
    <table className="index-table">
      <ColumnHeads of={[scope === 'texts' ? 'Documents (lookall)' : 'References', 'Yours', 'Lesk’s, 1978']} />
      <tbody>
        {[items, ...ROWS].map(([name, textOf]) => (
          <tr key={name}>
            <th scope="row">{name}</th>
            <td>{textOf(yours)}</td>
            <td className="muted">{textOf(LESK[scope])}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
