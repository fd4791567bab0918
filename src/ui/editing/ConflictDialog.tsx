import type { ReactElement } from 'react';
import { combineEdits } from '../../library/page/records.ts';
import { openDialog } from '../app/dialogs.tsx';
import { Button } from '../components/controls.tsx';
import { Dialog } from '../components/Dialog.tsx';
import { MarkedLines } from '../files/Version.tsx';

/** The texts of a record that was changed elsewhere while it was edited here. */
interface Conflict {
  original: string;
  mine: string;
  /** Absent if it was removed. */
  theirs?: string;
}

/** Undefined goes back to the form. */
type Choice = 'theirs' | 'both' | { replaceWith: string } | undefined;

function Version({ title, text, original }: { title: string; text: string; original: string }): ReactElement {
  return (
    <section className="stack" aria-label={title}>
      <h3 className="eyebrow">{title}</h3>
      <pre className="source">
        <MarkedLines text={text} other={original} />
      </pre>
    </section>
  );
}

export function askAboutConflict({ original, mine, theirs }: Conflict): Promise<Choice> {
  const combined = theirs && combineEdits(original, mine, theirs);
  const choices: [label: string, choice: Choice][] = theirs
    ? [
        ['Keep theirs', 'theirs'],
        ['Keep mine', { replaceWith: mine }],
        ['Keep both', 'both'],
      ]
    : [['Add mine again', 'both']];
  if (combined) choices.push(['Combine the changes', { replaceWith: combined }]);
  return openDialog((onChoose) => (
    <Dialog
      title={`This reference was ${theirs ? 'changed' : 'removed'} elsewhere`}
      wide
      onClose={() => onChoose(undefined)}
      actions={
        <>
          <Button className="quiet" onClick={() => onChoose(undefined)}>
            Go back
          </Button>
          {choices.map(([label, choice], at) => {
            const isSafest = at === choices.length - 1;
            return (
              <Button
                key={label}
                className={isSafest ? 'primary' : undefined}
                data-autofocus={isSafest || undefined}
                onClick={() => onChoose(choice)}
              >
                {label}
              </Button>
            );
          })}
        </>
      }
    >
      <p>
        It happened while you were editing, perhaps in another tab. Nothing has been overwritten.
        {combined && ' You changed different fields, so both changes can go into one record.'}
      </p>
      <div className="versions">
        <Version title="Mine" text={mine} original={original} />
        {theirs && <Version title="Theirs, now in the library" text={theirs} original={original} />}
      </div>
    </Dialog>
  ));
}
