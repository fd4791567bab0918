import type { ReactElement } from 'react';
import { isCancelled } from '../app/notices.ts';
import type { Query } from '../bridge/use-query.ts';
import { worker } from '../bridge/worker.ts';
import { Button } from '../components/controls.tsx';
import { runAgain } from './document-session.ts';

/** Shows that a view is being made, if that takes long, and offers to stop it; or else that it was stopped. */
export function RunState({ label, query }: { label: string; query: Query<unknown> }): ReactElement {
  const { isStale, error } = query;
  return (
    <div className="run-state" aria-live="polite">
      {(isStale || isCancelled(error)) && (
        <div className="row popup" data-running={isStale && !error}>
          <span>{isStale ? `${label}…` : 'Stopped.'}</span>
          {isStale && <progress aria-label={label} />}
          <Button onClick={isStale ? () => worker.documents.stop() : runAgain}>
            {isStale ? 'Stop' : 'Run again'}
          </Button>
        </div>
      )}
    </div>
  );
}
