import { type ReactElement, useId, useState } from 'react';
import type { Tag } from '../../core/search/tags.ts';
import { plural } from '../../library/page/text.ts';
import type { Selection } from '../../library/places.ts';
import { openDialog } from '../app/dialogs.tsx';
import { notifyUndoable } from '../app/history.ts';
import { notify } from '../app/notices.ts';
import { useQuery } from '../bridge/use-query.ts';
import { worker } from '../bridge/worker.ts';
import { Dialog } from '../components/Dialog.tsx';
import { Failure, useAttempt } from '../editing/attempt.tsx';
import { confirmBreaking } from '../editing/BrokenDialog.tsx';

const FACET_NAMES = { keyword: 'A keyword', group: 'A group' } as const;

export async function applyTag(selection: Selection, tag: Tag, isOn: boolean): Promise<void> {
  const changed = await worker.search.tag(selection, tag, isOn, confirmBreaking);
  const [what, name] = [plural(changed, 'reference'), `“${tag.value}”`];
  if (changed === 0) notify(`${isOn ? 'Already' : 'Not'} tagged ${name}`);
  else notifyUndoable(isOn ? `Tagged ${what} ${name}` : `Took ${name} off ${what}`);
}

interface TagDialogProps {
  selection: Selection;
  count: number;
  facet: Tag['facet'];
  onClose(): void;
}

function TagDialog({ selection, count, facet: first, onClose }: TagDialogProps): ReactElement {
  const [facet, setFacet] = useState(first);
  const [typed, setTyped] = useState('');
  const value = (
    facet === 'group'
      ? typed
          .split('>')
          .filter((name) => name.trim())
          .join(' > ')
      : typed
  )
    .replace(/\s+/g, ' ')
    .trim();
  const listId = useId();
  const { data: known = [] } = useQuery(() => worker.search.knownTags(facet, value), [facet, value]);
  const { run, error } = useAttempt();
  const apply = (isOn: boolean): void => run(() => applyTag(selection, { facet, value }, isOn).then(onClose));
  return (
    <Dialog
      title={`Tag ${plural(count, 'reference')}`}
      onClose={onClose}
      onSubmit={() => apply(true)}
      actions={
        <>
          <button type="button" disabled={value === ''} onClick={() => apply(false)}>
            Take it off
          </button>
          <button type="submit" className="primary">
            Tag
          </button>
        </>
      }
    >
      <div className="row" role="radiogroup" aria-label="Kind of tag">
        {(['keyword', 'group'] as const).map((each) => (
          <label key={each} className="check">
            <input type="radio" name="facet" checked={facet === each} onChange={() => setFacet(each)} />
            {FACET_NAMES[each]}
          </label>
        ))}
      </div>
      <label className="field">
        <span>Name</span>
        <input
          value={typed}
          list={listId}
          required
          pattern=".*[^\s.>].*"
          maxLength={200}
          autoComplete="off"
          data-autofocus
          onChange={(event) => setTyped(event.target.value)}
        />
      </label>
      <datalist id={listId}>
        {known.map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
      <p className="muted">
        {facet === 'keyword'
          ? 'A keyword goes in %K, where searches and citations find it.'
          : 'A group goes in %Y, which refer neither searches nor prints. For one within another, write Thesis > Chapter 2.'}
      </p>
      <Failure error={error} />
    </Dialog>
  );
}

export function openTagDialog(
  selection: Selection,
  count: number,
  facet: Tag['facet'] = 'keyword',
): Promise<void> {
  return openDialog((close) => (
    <TagDialog selection={selection} count={count} facet={facet} onClose={close} />
  ));
}
