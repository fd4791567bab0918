import { type ReactElement, useState } from 'react';
import { currentStatus, useFiles } from '../bridge/status.ts';

/** No file has an empty name. */
const NEW_FILE = '';
const FIRST_DATABASE = 'references';

/** The first of these that is a database; else the library's first; else a name for one. */
export function likelyDatabase(...wanted: (string | undefined)[]): string {
  const names = currentStatus().files.flatMap(({ name, kind }) => (kind === 'database' ? name : []));
  return wanted.find((name) => name && names.includes(name)) ?? names[0] ?? FIRST_DATABASE;
}

interface DestinationProps {
  label: string;
  /** A database, or the name of one to be created. */
  value: string;
  onChange(name: string): void;
}

/** Chooses the database that records go to. */
export function Destination({ label, value, onChange }: DestinationProps): ReactElement {
  const names = useFiles('database').map(({ name }) => name);
  const [isNaming, setNaming] = useState(false);
  const isNew = isNaming || !names.includes(value);
  return (
    <div className="row">
      <label className="check">
        {label}
        <select
          value={isNew ? NEW_FILE : value}
          onChange={({ target }) => {
            setNaming(target.value === NEW_FILE);
            onChange(target.value);
          }}
        >
          {names.map((name) => (
            <option key={name} value={name}>
              {name}
            </option>
          ))}
          <option value={NEW_FILE}>a new database</option>
        </select>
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
