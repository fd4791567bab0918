import { type ReactElement, useState } from 'react';
import type { BulkMerge, PairView } from '../../library/editing/duplicates.ts';
import { DISTINCT_SETTING, mergeRecords, REASONS, shortName } from '../../library/page/records.ts';
import { numberText, plural } from '../../library/page/text.ts';
import type { RecordRef } from '../../library/record-refs.ts';
import { useStatus } from '../bridge/status.ts';
import { useQuery } from '../bridge/use-query.ts';
import { worker } from '../bridge/worker.ts';
import { Button } from '../components/controls.tsx';
import { PreviousAndNext } from '../components/Icon.tsx';
import { confirmBreaking } from './BrokenDialog.tsx';
import { MergeTable, type Sides } from './MergeTable.tsx';
import { ReviewDialog, useReview } from './Review.tsx';

/** What the user has chosen for the pair named `about`. */
interface Choices {
  about: string;
  sides: Sides;
  /** The second record stays, not the first. */
  isSwapped: boolean;
}

function useChoices(pair?: PairView): [Choices, (choices: Choices) => void] {
  const about = JSON.stringify(pair?.records);
  const [choices, setChoices] = useState<Choices>();
  return [
    choices && choices.about === about ? choices : { about, sides: new Map(), isSwapped: false },
    setChoices,
  ];
}

export function DuplicatesDialog({ onClose }: { onClose(): void }): ReactElement {
  const version = useStatus((status) => `${status.databaseVersion} ${status.settings[DISTINCT_SETTING]}`);
  const [wanted, setWanted] = useState(0);
  const query = useQuery(() => worker.editing.duplicate(wanted), [wanted, version]);
  const { total = 0, certain = 0, mergeable = 0, agreeing = 0, distinct = 0, pair } = query.data ?? {};
  const review = useReview();
  const [choices, setChoices] = useChoices(pair);
  const [kept, other] = (choices.isSwapped ? pair?.records.toReversed() : pair?.records) ?? [];
  const merged = kept && other ? mergeRecords(kept.text, other.text, choices.sides) : '';
  // A quick second press must not act on a pair that has just been dealt with.
  const act = (work: () => Promise<unknown>, news: string): void =>
    query.isStale ? undefined : review.act(() => work().then(() => news));
  const setAside = (one: RecordRef, two: RecordRef): void =>
    act(() => worker.editing.markDistinct(one, two), 'That pair will not be shown again');
  const merge = (stays: RecordRef, goes: RecordRef): void =>
    act(() => worker.editing.merge(stays, goes, merged, confirmBreaking), `Merged ${shortName(merged)}`);
  const mergeAll = (which: BulkMerge): void =>
    review.act(async () => `Merged ${plural(await worker.editing.mergeAll(which, confirmBreaking), 'pair')}`);
  return (
    <ReviewDialog
      title="Duplicates"
      review={review}
      query={query}
      onClose={onClose}
      actions={
        kept &&
        other && (
          <>
            <Button onClick={() => setAside(kept, other)}>Not a duplicate</Button>
            <Button className="primary" onClick={() => merge(kept, other)}>
              Merge
            </Button>
          </>
        )
      }
    >
      {pair && kept && other ? (
        <div className="stack">
          {certain > 1 && (
            <div className="row offer ruled">
              <p>
                {numberText(certain)} certain, {total > certain ? numberText(total - certain) : 'none'}{' '}
                doubtful.{' '}
                {mergeable > agreeing && (
                  <span className="muted">Where a field differs, merging all keeps the fuller value.</span>
                )}
              </p>
              {agreeing > 1 && (
                <Button
                  title="Certain pairs in which no field differs, though one record may have more"
                  onClick={() => mergeAll('agreeing')}
                >
                  Combine all {numberText(agreeing)} that agree
                </Button>
              )}
              {mergeable > agreeing && (
                <Button onClick={() => mergeAll('certain')}>Merge all {numberText(mergeable)} certain</Button>
              )}
            </div>
          )}
          <div className="row">
            <PreviousAndNext noun="pair" at={pair.index} count={total} onMove={setWanted} />
            <p aria-live="polite">
              <strong>
                Pair {pair.index + 1} of {numberText(total)}
              </strong>{' '}
              is {pair.likeness.isCertain ? 'certain' : <span className="warning">doubtful</span>}: they have{' '}
              {REASONS[pair.likeness.reason]}.
            </p>
            <Button
              className="quiet push"
              onClick={() => setChoices({ ...choices, sides: new Map(), isSwapped: !choices.isSwapped })}
            >
              Swap sides
            </Button>
          </div>
          <MergeTable
            texts={[kept.text, other.text]}
            headings={[`Stays: ${kept.file}, line ${kept.line}`, `Goes: ${other.file}, line ${other.line}`]}
            sides={choices.sides}
            onChange={(sides) => setChoices({ ...choices, sides })}
          />
          <section className="stack" aria-label="Merged record">
            <h3 className="eyebrow">Merged, with the keywords and labels of both</h3>
            <pre className="source">{merged}</pre>
          </section>
        </div>
      ) : (
        <p className="reading review-empty">No duplicates found.</p>
      )}
      {distinct > 0 && (
        <p className="row muted">
          {plural(distinct, 'pair')} set aside as different works.
          <Button
            className="quiet"
            onClick={() => act(() => worker.session.set(DISTINCT_SETTING, undefined), '')}
          >
            Show them again
          </Button>
        </p>
      )}
    </ReviewDialog>
  );
}
