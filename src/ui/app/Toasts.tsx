import { type ReactElement, useEffect, useState } from 'react';
import { useStore } from '../bridge/store.ts';
import { Button } from '../components/controls.tsx';
import { IconButton } from '../components/Icon.tsx';
import { dismiss, type Notice, noticeStore } from './notices.ts';

function Toast({ id, text, isError, action }: Notice): ReactElement {
  const [isHeld, setHeld] = useState(false);
  useEffect(() => {
    if (isError || isHeld) return;
    const timer = setTimeout(() => dismiss(id), action ? 8000 : 3500);
    return () => clearTimeout(timer);
  }, [id, isError, isHeld, action]);
  return (
    <div
      className="toast bar popup"
      role={isError ? 'alert' : undefined}
      onPointerEnter={() => setHeld(true)}
      onPointerLeave={() => setHeld(false)}
    >
      <span className={isError ? 'error' : undefined}>{text}</span>
      {action && (
        <Button
          onClick={() => {
            dismiss(id);
            action.run();
          }}
        >
          {action.label}
        </Button>
      )}
      {(isError || action) && <IconButton icon="close" label="Dismiss" onClick={() => dismiss(id)} />}
    </div>
  );
}

export function Toasts(): ReactElement {
  return (
    <section className="toasts" aria-label="Messages" aria-live="polite">
      {useStore(noticeStore).map((notice) => (
        <Toast key={notice.id} {...notice} />
      ))}
    </section>
  );
}
