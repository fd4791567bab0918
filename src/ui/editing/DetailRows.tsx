import { type ReactElement, useId, useRef } from 'react';
import { flushSync } from 'react-dom';
import { DETAIL_LABELS } from '../../library/page/form.ts';
import { Button, Options } from '../components/controls.tsx';
import { IconButton } from '../components/Icon.tsx';
import { type DetailRow, rowsIn, withNewRow, withoutRow, withRow } from './detail-rows.ts';
import './detail-rows.css';

interface DetailRowsProps {
  /** The troff text of each `%Y`. */
  values: readonly string[];
  /** Whether another control of the form shows a row. */
  isElsewhere(row: DetailRow): boolean;
  onChange(values: string[]): void;
}

/** What refer has no letter for, a row to each line of `%Y`. */
export function DetailRows({ values, isElsewhere, onChange }: DetailRowsProps): ReactElement {
  const id = useId();
  const group = useRef<HTMLFieldSetElement>(null);
  // A row stays while its label is typed, whatever that comes to say.
  const typing = useRef<string>(undefined);
  const placeOf = ({ field, line }: DetailRow): string => `${id}-${field}-${line}`;
  const rows = rowsIn(values).filter((row) => placeOf(row) === typing.current || !isElsewhere(row));
  const rearrange = (next: string[], focus: number): void => {
    flushSync(() => onChange(next));
    const stops = [...(group.current?.querySelectorAll<HTMLElement>('.detail-label, .field-more') ?? [])];
    stops[Math.min(focus, stops.length - 1)]?.focus();
  };
  return (
    <fieldset ref={group} className="field detail-rows" aria-label="Details">
      <div className="field-caption" aria-hidden="true">
        Details<code>%Y</code>
      </div>
      {rows.map((row, at) => (
        <div key={placeOf(row)} className="field-box">
          <input
            id={placeOf(row)}
            className="detail-label"
            data-field="Y"
            aria-label={`Name of detail ${at + 1}`}
            title={row.label}
            list={`${id}-labels`}
            placeholder="Label"
            maxLength={80}
            autoComplete="off"
            value={row.label}
            onFocus={() => {
              typing.current = placeOf(row);
            }}
            onChange={(event) => onChange(withRow(values, { ...row, label: event.target.value }))}
          />
          <input
            aria-label={`Detail ${at + 1}`}
            aria-describedby={placeOf(row)}
            autoComplete="off"
            value={row.value}
            onChange={(event) => onChange(withRow(values, { ...row, value: event.target.value }))}
          />
          <IconButton
            icon="close"
            label={`Remove detail ${at + 1}`}
            onClick={() => rearrange(withoutRow(values, row), at)}
          />
        </div>
      ))}
      <datalist id={`${id}-labels`}>
        <Options of={Object.values(DETAIL_LABELS)} />
      </datalist>
      <Button className="quiet field-more" onClick={() => rearrange(withNewRow(values), rows.length)}>
        Add a detail
      </Button>
    </fieldset>
  );
}
