import type { ReactElement } from 'react';
import type { Encoding } from '../../core/text/encoding.ts';
import { ENCODINGS } from '../../library/page/text.ts';

interface EncodingSelectProps {
  label: string;
  value: Encoding;
  onChange(encoding: Encoding): void;
}

export function EncodingSelect({ label, value, onChange }: EncodingSelectProps): ReactElement {
  return (
    <label className="field">
      <span>{label}</span>
      <select value={value} onChange={(event) => onChange(event.target.value as Encoding)}>
        {ENCODINGS.map((encoding) => (
          <option key={encoding}>{encoding}</option>
        ))}
      </select>
    </label>
  );
}
