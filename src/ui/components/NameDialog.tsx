import type { ComponentProps } from 'react';
import { type ReactElement, useState } from 'react';
import { openDialog } from '../app/dialogs.tsx';
import { isCancelled } from '../app/notices.ts';
import { TextField } from './controls.tsx';
import { Dialog } from './Dialog.tsx';
import { useAction } from './Failure.tsx';

interface NameQuestion {
  title: string;
  /** The text of the button. */
  action: string;
  initial: string;
  /** Does it. If this rejects, the dialog stays open and says why. */
  apply(name: string): Promise<unknown>;
}

/** Typing then keeps the folder, outside which a file is not linked, and the ending, which tells a paper's macros. */
function selectStem(box: HTMLInputElement): void {
  const start = box.value.lastIndexOf('/') + 1;
  const dot = box.value.lastIndexOf('.');
  box.setSelectionRange(start, dot > start ? dot : box.value.length);
}

export function FileNameField(props: Omit<ComponentProps<typeof TextField>, 'label'>): ReactElement {
  return (
    <TextField
      label="File name"
      required
      spellCheck={false}
      data-autofocus
      onFocus={(event) => selectStem(event.target)}
      {...props}
    />
  );
}

function NameDialog({
  question,
  onClose,
}: {
  question: NameQuestion;
  onClose(name?: string): void;
}): ReactElement {
  const [name, setName] = useState(question.initial);
  const { run, error } = useAction();
  const apply = (): Promise<void> => question.apply(name.trim()).then(() => onClose(name.trim()));
  return (
    <Dialog
      title={question.title}
      submit={question.action}
      error={error}
      onClose={() => onClose()}
      onSubmit={() => run(apply)}
    >
      <FileNameField value={name} aria-invalid={error && !isCancelled(error)} onChange={setName} />
    </Dialog>
  );
}

/** Asks for a file's name and applies it. Gives the name, or undefined if the user thought better. */
export function askName(question: NameQuestion): Promise<string | undefined> {
  return openDialog<string | undefined>((close) => <NameDialog question={question} onClose={close} />);
}
