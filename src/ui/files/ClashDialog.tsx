import type { ReactElement } from 'react';
import type { BrokenCitation } from '../../library/documents/broken.ts';
import type { Clash, ClashChoice } from '../../library/files/add.ts';
import { numberText, plural } from '../../library/page/text.ts';
import { Dialog } from '../components/Dialog.tsx';
import { BrokenList } from '../editing/BrokenDialog.tsx';

export function ClashDialog({
  clashes,
  broken,
  onChoose,
}: {
  clashes: Clash[];
  broken: BrokenCitation[];
  onChoose(choice: ClashChoice): void;
}): ReactElement {
  const isOne = clashes.length === 1;
  return (
    <Dialog
      holdsWork
      title={`Replace ${isOne ? clashes[0]?.name : plural(clashes.length, 'file')}?`}
      onClose={() => onChoose('skip')}
      onSubmit={() => onChoose('replace')}
      actions={
        <>
          <button type="button" onClick={() => onChoose('skip')}>
            Skip
          </button>
          <button type="button" onClick={() => onChoose('keep-both')}>
            Keep both
          </button>
          <button type="submit" className="primary" data-autofocus>
            Replace
          </button>
        </>
      }
    >
      <p>
        The library has {isOne ? 'a different file of this name' : 'different files of these names'}.
        Replacing can be undone.
      </p>
      <ul className="problems">
        {clashes.map(({ name, offered, records: [now, then], onlyHere }) => (
          <li key={name}>
            <code>{name}</code>
            {offered !== name && (
              <>
                {' '}
                (added now as <code>{offered}</code>)
              </>
            )}
            {now + then > 0 && `: ${plural(now, 'record')} now, ${numberText(then)} in the new file`}
            {onlyHere && (
              <div className="warning">It has changes made here that you have not downloaded.</div>
            )}
          </li>
        ))}
      </ul>
      {broken.length > 0 && (
        <>
          <p className="warning">Replacing would break {plural(broken.length, 'citation')}:</p>
          <BrokenList broken={broken} />
        </>
      )}
    </Dialog>
  );
}
