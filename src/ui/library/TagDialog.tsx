import { type ReactElement, useId, useState } from 'react';
import type { Tag } from '../../core/search/tags.ts';
import { plural } from '../../library/page/text.ts';
import type { Selection } from '../../library/record-refs.ts';
import { openDialog } from '../app/dialogs.tsx';
import { notifyUndoable } from '../app/history.ts';
import { notify } from '../app/notices.ts';
import { useQuery } from '../bridge/use-query.ts';
import { worker } from '../bridge/worker.ts';
import { Button, Check, Options, TextField } from '../components/controls.tsx';
import { Dialog } from '../components/Dialog.tsx';
import { useAction } from '../components/Failure.tsx';
import { confirmBreaking } from '../editing/BrokenDialog.tsx';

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
  const { run, error } = useAction();
  const apply = (isOn: boolean): void => run(() => applyTag(selection, { facet, value }, isOn).then(onClose));
  return (
    <Dialog
      title={`Tag ${plural(count, 'reference')}`}
      onClose={onClose}
      onSubmit={() => apply(true)}
      submit="Tag"
      error={error}
      actions={
        <Button disabled={value === ''} onClick={() => apply(false)}>
          Take it off
        </Button>
      }
    >
      <div className="row" role="radiogroup" aria-label="Kind of tag">
        {(['keyword', 'group'] as const).map((each) => (
          <Check
            key={each}
            type="radio"
            name="facet"
            checked={facet === each}
            onChange={() => setFacet(each)}
          >
            A {each}
          </Check>
        ))}
      </div>
      <TextField
        label="Name"
        value={typed}
        list={listId}
        required
        pattern=".*[^\s.>].*"
        maxLength={200}
        autoComplete="off"
        data-autofocus
        onChange={setTyped}
      />
      <datalist id={listId}>
        <Options of={known} />
      </datalist>
      <p className="muted">
        {facet === 'keyword'
          ? 'A keyword goes in %K, where searches and citations find it.'
          : 'A group goes in %Y, which refer neither searches nor prints. For one within another, write Thesis > Chapter 2.'}
      </p>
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
