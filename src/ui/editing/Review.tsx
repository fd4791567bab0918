import { type ReactElement, type ReactNode, useEffect, useRef, useState } from 'react';
import { REVIEW_TASK } from '../../library/page/records.ts';
import { reportError } from '../app/notices.ts';
import { currentStatus, useStatus } from '../bridge/status.ts';
import { worker } from '../bridge/worker.ts';
import { Button } from '../components/controls.tsx';
import { Dialog } from '../components/Dialog.tsx';
import { useAction } from '../components/Failure.tsx';

export interface Review {
  /** Does something, and then says what `work` gives. If it changed a file, it can be taken back. */
  act(work: () => Promise<string>): void;
  takeBack(): void;
  news?: { text: string; step?: string };
  error?: Error;
}

export function useReview(): Review {
  const { run, error } = useAction();
  const [news, setNews] = useState<Review['news']>();
  const act: Review['act'] = (work) =>
    run(async () => {
      const { version } = currentStatus();
      const text = await work();
      const now = currentStatus();
      setNews({ text, step: now.version === version ? undefined : now.undo });
    });
  const takeBack = (): void =>
    run(async () => setNews({ text: `Undone: ${await worker.session.undoOrRedo('undo', news?.step)}` }));
  return { act, takeBack, news, error };
}

function Progress(): ReactElement {
  const fraction = useStatus(({ tasks }) => tasks.find(({ label }) => label === REVIEW_TASK)?.fraction);
  return (
    <div className="row review-empty">
      {REVIEW_TASK}… <progress aria-label={REVIEW_TASK} value={fraction || undefined} />
    </div>
  );
}

interface ReviewDialogProps {
  title: string;
  review: Review;
  /** The answer that the dialog waits for. */
  query: { data?: unknown; error?: Error };
  actions: ReactNode;
  children: ReactNode;
  onClose(): void;
}

/** A dialog for working through a list that comes from reading the whole library. */
export function ReviewDialog({
  title,
  review,
  query,
  actions,
  children,
  onClose,
}: ReviewDialogProps): ReactElement {
  const { takeBack, news, error } = review;
  const foot = useRef<HTMLDivElement>(null);
  // The button that was pressed may have gone with the last of its list.
  useEffect(() => {
    if (document.activeElement === document.body) foot.current?.focus();
  });
  const close = (): void => {
    for (const { id, label } of currentStatus().tasks) {
      if (label === REVIEW_TASK) worker.session.cancel(id).catch(reportError);
    }
    onClose();
  };
  return (
    <Dialog
      title={title}
      wide
      onClose={close}
      error={error ?? query.error}
      actions={
        <>
          <div ref={foot} className="row editing-foot" tabIndex={-1}>
            <span className="muted" aria-live="polite">
              {news?.text}
            </span>
            {news?.step && (
              <Button className="quiet" onClick={takeBack}>
                Take back
              </Button>
            )}
          </div>
          <Button onClick={close}>Done</Button>
          {actions}
        </>
      }
    >
      {query.data ? children : !query.error && <Progress />}
    </Dialog>
  );
}
