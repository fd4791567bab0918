import { type FormEvent, type ReactElement, type ReactNode, useId, useLayoutEffect, useRef } from 'react';
import { Failure } from './Failure.tsx';
import { IconButton } from './Icon.tsx';

interface DialogProps {
  title: string;
  wide?: boolean;
  /** Long work waits for the answer, so its progress bar is put away meanwhile. */
  holdsWork?: boolean;
  children: ReactNode;
  /** The buttons along the bottom. */
  actions?: ReactNode;
  /** The text of a last one, which submits it. */
  submit?: string;
  canSubmit?: boolean;
  /** Shown above the buttons. */
  error?: Error;
  onClose(): void;
  /** The dialog is a form: Enter and a button of type `submit` call this. */
  onSubmit?(event: FormEvent<HTMLFormElement>): void;
}

/** A modal dialog, open while it is mounted. Focus goes to `[data-autofocus]` or else `submit`, and back after. */
export function Dialog({
  title,
  wide,
  holdsWork,
  children,
  actions,
  submit,
  canSubmit = true,
  error,
  onClose,
  onSubmit,
}: DialogProps): ReactElement {
  const ref = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog?.showModal();
    dialog?.querySelector<HTMLElement>('[data-autofocus]')?.focus();
    return () => dialog?.close();
  }, []);
  return (
    <dialog
      ref={ref}
      className={wide ? 'dialog popup wide' : 'dialog popup'}
      aria-labelledby={id}
      data-holds-work={holdsWork}
      onCancel={(event) => {
        // A file input's picker and an inner dialog send this event too.
        if (event.target !== event.currentTarget) return;
        event.preventDefault();
        onClose();
      }}
    >
      <form
        style={{ display: 'contents' }}
        onSubmit={(event) => {
          event.preventDefault();
          event.stopPropagation();
          onSubmit?.(event);
        }}
      >
        <div className="dialog-head bar">
          <h2 id={id}>{title}</h2>
          <IconButton icon="close" label="Close" onClick={onClose} />
        </div>
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and may hold nothing else to focus */}
        <div className="dialog-body stack" tabIndex={0}>
          {children}
        </div>
        {(actions || submit) && (
          <div className="dialog-actions row">
            <Failure error={error} />
            {actions}
            {submit && (
              <button type="submit" className="primary" disabled={!canSubmit} data-autofocus>
                {submit}
              </button>
            )}
          </div>
        )}
      </form>
    </dialog>
  );
}
