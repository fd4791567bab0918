// Asks what to do with files that are added again, and differ from the library's.

import type { ReactElement } from 'react';
import type { BrokenCitation } from '../../library/documents/broken.ts';
import type { Clash, ClashChoice } from '../../library/files/clashes.ts';
import { numberText, plural } from '../../library/page/text.ts';
import { openDialog } from '../app/dialogs.tsx';
import { Button } from '../components/controls.tsx';
import { Dialog } from '../components/Dialog.tsx';
import { BrokenList } from '../editing/BrokenDialog.tsx';
import { Version } from './Version.tsx';

function Changes({ merge, isOpen }: { merge: Clash['merge']; isOpen: boolean }): ReactElement {
  if (!merge) return <p>The two are not of one kind, so merging keeps both.</p>;
  const { changes, conflictCount } = merge;
  if (changes.count === 0) return <p>Merging would change no text here.</p>;
  return (
    <details open={isOpen}>
      <summary>
        Merging would change {plural(changes.count, 'place')}
        {conflictCount > 0 && `, and asks about ${plural(conflictCount, 'conflict')} first`}
      </summary>
      <div className="side-by-side">
        <span className="eyebrow">Here</span>
        <span className="eyebrow">From the new file</span>
        {changes.shown.flatMap(({ mine, theirs }, at) => [
          // biome-ignore-start lint/suspicious/noArrayIndexKey: the list never changes
          <Version key={`mine ${at}`} text={mine} other={theirs} />,
          <Version key={`theirs ${at}`} text={theirs} other={mine} />,
          // biome-ignore-end lint/suspicious/noArrayIndexKey: as above
        ])}
      </div>
      {changes.count > changes.shown.length && (
        <p className="muted">And {numberText(changes.count - changes.shown.length)} more.</p>
      )}
    </details>
  );
}

export function askAboutClashes(clashes: Clash[], broken: BrokenCitation[]): Promise<ClashChoice> {
  const isOne = clashes.length === 1;
  return openDialog((onChoose) => (
    <Dialog
      wide
      holdsWork
      title={`Merge or replace ${isOne ? clashes[0]?.name : plural(clashes.length, 'file')}?`}
      onClose={() => onChoose('skip')}
      onSubmit={() => onChoose('merge')}
      actions={
        <>
          <button type="submit" className="primary" data-autofocus>
            Merge
          </button>
          <Button onClick={() => onChoose('replace')}>Replace</Button>
          <Button onClick={() => onChoose('keep-both')}>Keep both</Button>
          <Button onClick={() => onChoose('skip')}>Skip</Button>
        </>
      }
    >
      <p>
        The library has {isOne ? 'a different file of this name' : 'different files of these names'}. Merging
        keeps the changes of both sides. Whatever you choose can be undone.
      </p>
      {clashes.map(({ name, offered, records: [now, then], onlyHere, isEdited, merge }) => (
        <section key={name} className="stack clash" aria-label={name}>
          <p>
            <code className="bold">{name}</code>
            {offered !== name && (
              <>
                , added now as <code>{offered}</code>
              </>
            )}
            {now + then > 0 && `: ${plural(now, 'record')} now, ${numberText(then)} in the new file`}
          </p>
          {isEdited && (
            <p className="warning">
              {onlyHere
                ? 'It has changes made here that you have not downloaded.'
                : 'It may have changes made here that the new file lacks, even if you downloaded them.'}
            </p>
          )}
          <Changes merge={merge} isOpen={clashes.length <= 3} />
        </section>
      ))}
      {broken.length > 0 && (
        <>
          <p className="warning">Replacing would break {plural(broken.length, 'citation')}:</p>
          <BrokenList broken={broken} />
        </>
      )}
    </Dialog>
  ));
}
