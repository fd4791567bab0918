import { memo, type ReactElement } from 'react';
import { numberText, plural } from '../../library/page/text.ts';
import { notifyUndoable } from '../app/history.ts';
import { sentence } from '../app/notices.ts';
import { worker } from '../bridge/worker.ts';
import { confirmBreaking } from '../editing/BrokenDialog.tsx';
import { Reference } from '../editing/Preview.tsx';
import { askToPersist } from '../files/persistence.ts';
import type { Rows } from './entries.ts';
import './lookup.css';

/** The list is drawn again for each answer. */
const KeptReference = memo(Reference);

/** Adds them as one step of undo. */
export async function addTicked({ records }: Rows, file: string): Promise<void> {
  await worker.lookup.add(records, file, confirmBreaking);
  notifyUndoable(`Added ${plural(records.length, 'reference')} to ${file}`);
  askToPersist();
}

/** Many references, for review before they are added. */
export function FoundList({ rows, tick, records }: Rows): ReactElement {
  return (
    <section className="stack" aria-label="To be added">
      <h3 className="eyebrow">
        {numberText(records.length)} of {numberText(rows.length)} to be added
      </h3>
      <ul className="found-list">
        {rows.map(({ key, origin, found, problem, doubt, isTicked }) => (
          <li key={key}>
            <label>
              <input
                type="checkbox"
                disabled={!found}
                checked={isTicked}
                onChange={({ target }) => tick(key, target.checked)}
              />
              <div>
                {found && <KeptReference text={found.text} />}
                <p className="hint">
                  <bdi>{origin}</bdi>
                  {found && ` · from ${found.source === 'PDF' ? 'its first pages' : found.source}`}{' '}
                  {doubt && <span className="warning">{doubt}</span>}
                </p>
                {problem && <p className="error">{sentence(problem)}</p>}
              </div>
            </label>
          </li>
        ))}
      </ul>
    </section>
  );
}
