import type { ReactElement } from 'react';
import { searchOf } from '../../library/page/search.ts';
import { plural } from '../../library/page/text.ts';
import type { Listed } from '../../library/services/search.ts';
import { Button } from '../components/controls.tsx';
import { IconButton } from '../components/Icon.tsx';
import { SelectionActions } from '../editing/controls.tsx';
import { checkedCount, NO_PICKS, selectionOf } from './picks.ts';
import { RecordPane } from './RecordPane.tsx';
import { TextPane } from './TextPane.tsx';
import { chooseTag } from './tagging.ts';
import type { Picker } from './use-picks.ts';
import type { Shown } from './use-results.ts';

interface DetailPaneProps {
  shown: Shown;
  picker: Picker;
  cursor: Listed | undefined;
  /** Called as the pane loses what had the focus. */
  onLeave(): void;
}

/** What is selected. On a narrow screen it opens under the list, once the user has picked something. */
export function DetailPane({ shown, picker, cursor, onLeave }: DetailPaneProps): ReactElement {
  const { question, length, isCounted } = shown;
  const { picks } = picker;
  const checked = checkedCount(picks, length);
  const selection = selectionOf(picks, searchOf(question));
  const close = (): void => {
    picker.set(NO_PICKS);
    onLeave();
  };
  const state = checked > 0 ? ' open checked' : picks.cursor ? ' open' : '';
  return (
    <section className={`detail-pane stack${state}`} aria-label="Selected">
      {state && <IconButton icon="close" label={checked > 0 ? 'Select none' : 'Close'} onClick={close} />}
      {checked > 0 ? (
        <>
          <h2 aria-live="polite">{plural(checked, 'reference')} selected</h2>
          {picks.run === 'all' && !isCounted ? (
            <p className="muted">Still counting…</p>
          ) : (
            <div className="row">
              <SelectionActions selection={selection} count={checked} onDone={close} />
              <Button onClick={() => chooseTag(selection, checked)}>Tag…</Button>
            </div>
          )}
        </>
      ) : question.scope === 'texts' ? (
        cursor && <TextPane file={cursor.ref.file} text={question.text} />
      ) : (
        cursor && <RecordPane record={cursor.ref} onEdited={picker.follow} />
      )}
    </section>
  );
}
