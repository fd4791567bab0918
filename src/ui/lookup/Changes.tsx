import { type ReactElement, useState } from 'react';
import { changesFrom, withChanges } from '../../library/page/lookup.ts';
import { labelOf } from '../../library/page/records.ts';
import { plainText, plural } from '../../library/page/text.ts';
import type { Found } from '../../library/services/lookup.ts';

interface ChangesProps {
  record: string;
  found: Found;
  /** The record is not saved yet, and may be given up for what was found. */
  mayReplace: boolean;
  onApply(text: string): void;
  onCancel(): void;
}

const shown = (values: readonly string[]): string =>
  values
    .flatMap((value) => value.split('\n'))
    .map((line) => plainText(line))
    .join('\n');

/** What a look-up would change in a record, field by field, each to be taken or left. */
export function Changes({ record, found, mayReplace, onApply, onCancel }: ChangesProps): ReactElement {
  const [choices, setChoices] = useState<ReadonlyMap<string, boolean>>(new Map());
  const changes = changesFrom(record, found.text);
  const taken = changes.filter(({ name, isSuggested }) => choices.get(name) ?? isSuggested);
  return (
    <>
      <table className="merge-table" aria-label="What would change">
        <thead>
          <tr>
            <th scope="col">Field</th>
            <th scope="col">Now</th>
            <th scope="col">From {found.source}</th>
          </tr>
        </thead>
        <tbody>
          {changes.map((change) => (
            <tr key={change.name}>
              <th scope="row">{labelOf(change.name)}</th>
              <td className="merge-value">{shown(change.now)}</td>
              <td>
                <label className="merge-choice">
                  <input
                    type="checkbox"
                    checked={taken.includes(change)}
                    onChange={({ target }) => setChoices(new Map(choices).set(change.name, target.checked))}
                  />
                  <span className="merge-value found-value">{shown(change.found)}</span>
                </label>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <div className="row">
        <button
          type="button"
          className="primary"
          disabled={taken.length === 0}
          // biome-ignore lint/a11y/noAutofocus: it takes the place of the candidate that had the focus
          autoFocus={document.activeElement?.closest('.found-list') != null}
          onClick={() => onApply(withChanges(record, taken))}
        >
          Apply {plural(taken.length, 'change')}
        </button>
        {mayReplace && (
          <button type="button" onClick={() => onApply(found.text)}>
            Replace the whole form
          </button>
        )}
        <button type="button" className="quiet" onClick={onCancel}>
          Leave it as it is
        </button>
      </div>
    </>
  );
}
