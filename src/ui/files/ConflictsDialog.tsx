// Asks which of two versions to keep, wherever a file was changed both here and elsewhere.

import { type ReactElement, useId, useState } from 'react';
import type { Choice, ShownConflict } from '../../core/merge/merge.ts';
import type { Answer, Differences } from '../../library/files/merging.ts';
import { numberText, plural } from '../../library/page/text.ts';
import { openDialog } from '../app/dialogs.tsx';
import { Button } from '../components/controls.tsx';
import { Dialog } from '../components/Dialog.tsx';
import { Version } from './Version.tsx';

/** Where the other version is. */
type Elsewhere = 'on disk' | 'in the new file';

interface ConflictProps {
  conflict: ShownConflict;
  elsewhere: Elsewhere;
  choice?: Choice;
  onChoose(choice: Choice): void;
}

function ConflictChoice({ conflict, elsewhere, choice, onChoose }: ConflictProps): ReactElement {
  const { line, mine, theirs } = conflict;
  const name = useId();
  const option = (value: Choice, label: string): ReactElement => (
    <span className="check">
      <input type="radio" name={name} required checked={choice === value} onChange={() => onChoose(value)} />
      {label}
    </span>
  );
  // biome-ignore-start lint/a11y/noLabelWithoutControl: `option` draws the control
  return (
    <fieldset className="side-by-side">
      <legend className="eyebrow">Line {numberText(line)}</legend>
      <label className="version-choice fill">
        {option('mine', 'As it is here')}
        <Version text={mine} other={theirs} />
      </label>
      <label className="version-choice fill">
        {option('theirs', `As it is ${elsewhere}`)}
        <Version text={theirs} other={mine} />
      </label>
      {mine && theirs && <label className="both">{option('both', 'Both, one after the other')}</label>}
    </fieldset>
  );
  // biome-ignore-end lint/a11y/noLabelWithoutControl: as above
}

interface ConflictsProps extends Differences {
  elsewhere: Elsewhere;
  onAnswer(answer: Answer | undefined): void;
}

function ConflictsDialog({ name, count, shown, elsewhere, onAnswer }: ConflictsProps): ReactElement {
  const [choices, setChoices] = useState<(Choice | undefined)[]>(() => shown.map(() => undefined));
  const all = (rest: Choice) => () => onAnswer({ choices: [], rest });
  return (
    <Dialog
      wide
      holdsWork
      title={`${plural(count, 'conflict')} in ${name}`}
      onClose={() => onAnswer(undefined)}
      onSubmit={() => onAnswer({ choices: choices.map((choice) => choice ?? 'both'), rest: 'both' })}
      submit="Keep what is chosen"
      actions={
        <>
          <Button className="quiet" data-autofocus onClick={() => onAnswer(undefined)}>
            Not now
          </Button>
          {count > 1 && (
            <>
              <Button onClick={all('mine')}>All as here</Button>
              <Button onClick={all('theirs')}>All as {elsewhere}</Button>
            </>
          )}
        </>
      }
    >
      <p>
        The file here and the one {elsewhere === 'on disk' ? elsewhere : 'you added'} disagree. All else is
        merged, and neither is changed until you choose.
      </p>
      {shown.map((conflict, at) => (
        <ConflictChoice
          // biome-ignore lint/suspicious/noArrayIndexKey: the list never changes
          key={at}
          conflict={conflict}
          elsewhere={elsewhere}
          choice={choices[at]}
          onChoose={(choice) => setChoices(choices.with(at, choice))}
        />
      ))}
      {count > shown.length && (
        <p className="warning">
          For the other {numberText(count - shown.length)}, both versions are kept, unless you choose one side
          for all.
        </p>
      )}
    </Dialog>
  );
}

export function askAboutConflicts(conflicts: Differences, elsewhere: Elsewhere): Promise<Answer | undefined> {
  return openDialog((close) => <ConflictsDialog {...conflicts} elsewhere={elsewhere} onAnswer={close} />);
}
