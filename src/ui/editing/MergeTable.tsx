import { type ReactElement, useId } from 'react';
import type { MergeRow } from '../../core/work/duplicates/merge.ts';
import { labelOf, mergeRows } from '../../library/page/records.ts';
import { ColumnHeads } from '../components/controls.tsx';

export type Sides = ReadonlyMap<string, 0 | 1>;

interface MergeTableProps {
  /** The record that stays, and the one that goes. */
  texts: readonly [string, string];
  headings: readonly [string, string];
  /** The side that the user has chosen for some fields. */
  sides: Sides;
  onChange(sides: Sides): void;
}

/** Two records side by side, field by field, with a choice wherever they differ. */
export function MergeTable({ texts, headings, sides, onChange }: MergeTableProps): ReactElement {
  const id = useId();
  const cell = ({ name, values, isChoice, suggested }: MergeRow, side: 0 | 1): ReactElement => {
    const text = <span className="merge-value">{values[side].join('\n')}</span>;
    if (!isChoice) return <td>{text}</td>;
    return (
      <td>
        <label className="merge-choice">
          <input
            type="radio"
            name={`${id}-${name}`}
            checked={(sides.get(name) ?? suggested) === side}
            onChange={() => onChange(new Map(sides).set(name, side))}
          />
          {text}
        </label>
      </td>
    );
  };
  return (
    <table className="merge-table">
      <ColumnHeads of={['Field', ...headings]} />
      <tbody>
        {mergeRows(...texts).map((row) => (
          <tr key={row.name}>
            <th scope="row">{labelOf(row.name)}</th>
            {cell(row, 0)}
            {cell(row, 1)}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
