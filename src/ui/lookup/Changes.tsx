import type { ReactElement } from 'react';
import type { Change } from '../../core/lookup/complete.ts';
import { labelOf } from '../../library/page/records.ts';
import { plainText } from '../../library/page/text.ts';
import { ColumnHeads } from '../components/controls.tsx';

interface ChangesProps {
  source: string;
  changes: readonly Change[];
  taken: readonly Change[];
  onChange(taken: Change[]): void;
}

const shown = (values: readonly string[]): string =>
  values
    .flatMap((value) => value.split('\n'))
    .map((line) => plainText(line))
    .join('\n');

/** What a look-up would change in a record, field by field, each to be taken or left. */
export function Changes({ source, changes, taken, onChange }: ChangesProps): ReactElement {
  const isTaken = (change: Change): boolean => taken.some(({ name }) => name === change.name);
  const tick = (change: Change, isTicked: boolean): void =>
    onChange(changes.filter((each) => (each === change ? isTicked : isTaken(each))));
  return (
    <table className="merge-table" aria-label="What would change">
      <ColumnHeads of={['Field', 'Yours', `From ${source}`]} />
      <tbody>
        {changes.map((change) => (
          <tr key={change.name}>
            <th scope="row">{labelOf(change.name)}</th>
            <td className="merge-value">{shown(change.now)}</td>
            <td>
              <label className="merge-choice">
                <input
                  type="checkbox"
                  checked={isTaken(change)}
                  onChange={({ target }) => tick(change, target.checked)}
                />
                <span className="merge-value found-value">{shown(change.found)}</span>
              </label>
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
