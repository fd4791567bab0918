import { type ReactElement, useState } from 'react';
import { numberText } from '../../library/page/text.ts';
import type { NewRecords } from '../../library/services/editing.ts';
import { currentStatus } from '../bridge/status.ts';
import { useQuery } from '../bridge/use-query.ts';
import { worker } from '../bridge/worker.ts';
import { Button } from '../components/controls.tsx';
import { Diagnostics } from '../components/Diagnostics.tsx';

/** The answer takes a reading of every record, so in a larger library it waits to be asked for. */
const MOST_READ_UNASKED = 200_000;

interface AlreadyHereProps {
  records: NewRecords;
  /** Opens the review of duplicates. */
  onReview?(): void;
}

/** Says which of the entries of an import the library has already. */
export function AlreadyHere({ records, onReview }: AlreadyHereProps): ReactElement | null {
  const [isAsked, setAsked] = useState(() => currentStatus().records <= MOST_READ_UNASKED);
  const { data } = useQuery(
    async () => (isAsked ? worker.editing.alreadyHere(records) : undefined),
    [isAsked, JSON.stringify(records)],
  );
  if (!isAsked) {
    return (
      <p>
        <Button onClick={() => setAsked(true)}>See which the library already has</Button>
      </p>
    );
  }
  if (!data || data.notes.length === 0) return null;
  const { certain, doubtful, notes } = data;
  const perhaps = doubtful > 0 ? `, and perhaps ${numberText(doubtful)} more` : '';
  const verdict =
    certain > 0 ? `already has ${numberText(certain)}${perhaps}` : `may already have ${numberText(doubtful)}`;
  return (
    <details>
      <summary>Of these entries, the library {verdict}</summary>
      {onReview && <Button onClick={onReview}>Review and merge…</Button>}
      <Diagnostics label="Entries that the library already has" items={notes} />
      {certain + doubtful > notes.length && (
        <p className="muted">and {numberText(certain + doubtful - notes.length)} more</p>
      )}
    </details>
  );
}
