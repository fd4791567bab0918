import type { ReactElement } from 'react';
import type { Band } from '../../core/search/list-lengths.ts';
import { numberText } from '../../library/page/text.ts';
import { ColumnHeads } from '../components/controls.tsx';

function bandText({ least, most }: Band): string {
  if (most === 0) return 'none';
  return least === most ? String(least) : `${numberText(least)}–${numberText(most)}`;
}

/** A bar chart that is also a table, so that it can be read aloud. */
export function LengthChart({ bands }: { bands: readonly Band[] }): ReactElement {
  const tallest = Math.max(1, ...bands.map(({ codes }) => codes));
  return (
    <table className="length-chart" aria-label="Chart of list lengths">
      <ColumnHeads of={['Postings', 'Codes with that many']} />
      <tbody>
        {bands.map((band) => (
          <tr key={band.most}>
            <th scope="row">{bandText(band)}</th>
            <td>
              {band.codes > 0 && (
                <span
                  className={band.most === 0 ? 'length-bar unused' : 'length-bar'}
                  style={{ width: `calc((100% - 5rem) * ${band.codes / tallest})` }}
                />
              )}
              {numberText(band.codes)}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
