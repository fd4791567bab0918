import { type ReactElement, useId } from 'react';
import type { BibliographyRequest } from '../../library/bibliography/request.ts';
import { parseSortKeys } from '../../library/page/styles.ts';
import { notifyUndoable } from '../app/history.ts';
import { notify } from '../app/notices.ts';
import { useFiles } from '../bridge/status.ts';
import { worker } from '../bridge/worker.ts';
import { Button, Options, SelectField, TextField } from '../components/controls.tsx';
import { Menu } from '../components/Menu.tsx';
import { type Choices, type Choose, describeKeys } from './choices.ts';
import { faultInKeys, useLibrarySearch } from './use-request.ts';

async function sortFile(name: string, keys: string): Promise<void> {
  if (await worker.bibliography.sortFile(name, keys)) notifyUndoable(`Sorted ${name}`);
  else notify(`${name} is in this order already`);
}

/** A button for one file, a menu for several. */
function SaveSorted({ files, keys }: { files: string[]; keys: string }): ReactElement {
  const [first] = files;
  if (files.length > 1 && keys !== '') {
    const items = files.map((name) => ({ label: name, run: () => sortFile(name, keys) }));
    return <Menu label="Save a file in this order…" className="bib-wide" items={items} />;
  }
  return (
    <Button
      className="bib-wide"
      disabled={first === undefined || keys === ''}
      title={first && `Rewrite ${first} in sorted order. This can be undone.`}
      onClick={() => first && sortFile(first, keys)}
    >
      Save file in this order
    </Button>
  );
}

interface SortControlsProps {
  choices: Choices;
  request: BibliographyRequest;
  choose: Choose;
  /** The style has an order of its own. */
  isSorted: boolean;
}

/** Which references, and in what order. */
export function SortControls({ choices, request, choose, isSorted }: SortControlsProps): ReactElement {
  const hintId = useId();
  const databases = useFiles('database');
  const search = useLibrarySearch();
  const { selection, keys } = request;
  const isWhole = 'query' in selection && selection.query === '';
  const files = 'file' in selection ? [selection.file] : databases.map(({ name }) => name);
  const fault = faultInKeys(choices.keys);
  return (
    <>
      <SelectField
        label="References from"
        value={isWhole ? 'library' : choices.source}
        onChange={(source) => choose({ source })}
      >
        <option value="library">The whole library</option>
        <option value="search" disabled={!search}>
          {search ? `The search for “${search.text.trim()}”` : 'A search, once you have made one'}
        </option>
        <optgroup label="One file">
          <Options of={databases.map(({ id, name }) => [id, name])} />
        </optgroup>
      </SelectField>
      <TextField
        label="Sort keys"
        className="mono"
        value={choices.keys}
        title="Field letters, such as A (author), D (date), T (title) and J (journal). A2 takes two authors, A+ all."
        spellCheck={false}
        autoComplete="off"
        autoCapitalize="characters"
        data-primary
        aria-invalid={fault !== undefined}
        aria-describedby={hintId}
        onChange={(typed) => choose({ keys: typed })}
      />
      <p id={hintId} className={`bib-hint ${fault ? 'error' : 'muted'}`} aria-live="polite">
        {fault
          ? `${fault}.`
          : isSorted
            ? 'This style sets its own order.'
            : describeKeys(parseSortKeys(keys))}
      </p>
      <SaveSorted files={files} keys={fault ? '' : keys} />
    </>
  );
}
