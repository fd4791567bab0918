import { type ReactElement, useState } from 'react';
import { openDialog } from '../app/dialogs.tsx';
import { isCancelled, sentence } from '../app/notices.ts';
import { Dialog } from './Dialog.tsx';

interface NameQuestion {
  title: string;
  /** The text of the button. */
  action: string;
  initial: string;
  /** Does it. If this rejects, the dialog stays open and says why. */
  apply(name: string): Promise<unknown>;
}

function NameDialog({
  title,
  action,
  initial,
  apply,
  onClose,
}: NameQuestion & { onClose(name?: string): void }): ReactElement {
  const [name, setName] = useState(initial);
  const [problem, setProblem] = useState('');
  return (
    <Dialog
      title={title}
      onClose={() => onClose()}
      onSubmit={() =>
        apply(name.trim()).then(
          () => onClose(name.trim()),
          (error: Error) => setProblem(isCancelled(error) ? '' : sentence(error.message)),
        )
      }
      actions={
        <button type="submit" className="primary">
          {action}
        </button>
      }
    >
      <label className="field">
        <span>File name</span>
        <input
          value={name}
          required
          spellCheck={false}
          data-autofocus
          aria-invalid={problem !== ''}
          onFocus={(event) => event.target.select()}
          onChange={(event) => setName(event.target.value)}
        />
      </label>
      {problem && (
        <p className="error" role="alert">
          {problem}
        </p>
      )}
    </Dialog>
  );
}

/** Asks for a file's name and applies it. Gives the name, or undefined if the user thought better. */
export function askName(question: NameQuestion): Promise<string | undefined> {
  return openDialog<string | undefined>((close) => <NameDialog {...question} onClose={close} />);
}
