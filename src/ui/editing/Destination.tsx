import { type ReactElement, useState } from 'react';
import type { FileSummary } from '../../library/status.ts';
import { currentStatus, useFiles } from '../bridge/status.ts';
import { Select } from '../components/controls.tsx';

/** No file has an empty name. */
const NEW_FILE = '';
const FIRST_DATABASE = 'references';

/** The databases that can be written. */
function writable(files: readonly FileSummary[]): FileSummary[] {
  return files.filter(({ kind, follows }) => kind === 'database' && !follows);
}

/** `wanted`, or else the one used `last`, if it is a database. Failing that, or while folders are linked, one of theirs. */
export function likelyDatabase(wanted?: string, last?: string): string {
  const { files, folders } = currentStatus();
  const all = writable(files);
  const likely =
    folders.length > 0 ? all.filter(({ folder }) => folder).sort((a, b) => b.records - a.records) : all;
  const found =
    all.find(({ name }) => name === wanted) ?? likely.find(({ name }) => name === last) ?? likely[0];
  return found?.name ?? (folders[0] ? `${folders[0].name}/${FIRST_DATABASE}` : FIRST_DATABASE);
}

interface DestinationProps {
  label: string;
  /** A database, or the name of one to be created. */
  value: string;
  onChange(name: string): void;
}

/** Chooses the database that records go to. */
export function Destination({ label, value, onChange }: DestinationProps): ReactElement {
  const names = writable(useFiles()).map(({ name }) => name);
  const [isNaming, setNaming] = useState(false);
  const isNew = isNaming || !names.includes(value);
  return (
    <div className="row">
      <label className="check">
        {label}
        <Select
          value={isNew ? NEW_FILE : value}
          options={[...names, [NEW_FILE, 'a new database']]}
          onChange={(name) => {
            setNaming(name === NEW_FILE);
            onChange(name);
          }}
        />
      </label>
      {isNew && (
        <input
          aria-label="Name of the new database"
          placeholder="Its name"
          size={14}
          required
          spellCheck={false}
          value={value}
          onChange={(event) => {
            setNaming(true);
            onChange(event.target.value);
          }}
        />
      )}
    </div>
  );
}
