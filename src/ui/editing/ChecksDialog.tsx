import { type ReactElement, useState } from 'react';
import type { CheckCode } from '../../core/work/checks/checks.ts';
import type { FindingRow, Tally } from '../../library/editing/checking.ts';
import { CHECKS, shortName } from '../../library/page/records.ts';
import { numberText, plural } from '../../library/page/text.ts';
import type { RecordRef } from '../../library/record-refs.ts';
import { useStatus } from '../bridge/status.ts';
import { useQuery } from '../bridge/use-query.ts';
import { useRows } from '../bridge/use-rows.ts';
import { worker } from '../bridge/worker.ts';
import { Button } from '../components/controls.tsx';
import { VirtualList } from '../components/VirtualList.tsx';
import { confirmBreaking } from './BrokenDialog.tsx';
import { Reference } from './Preview.tsx';
import { type Review, ReviewDialog, useReview } from './Review.tsx';

const ROW_HEIGHT = 110;

interface FindingActions {
  review: Review;
  onEdit(record: RecordRef): void;
}

function FindingView({ row, review, onEdit }: FindingActions & { row: FindingRow }): ReactElement {
  const { record, line, message, fix } = row;
  const applyFix = async (): Promise<string> => {
    await worker.editing.fix(row, confirmBreaking);
    return `Fixed ${shortName(record.text)}`;
  };
  return (
    <>
      <Reference text={record.text} />
      <p className="muted">
        <span className="problem-place">
          {record.file}, line {line}:
        </span>{' '}
        {message}
      </p>
      <div className="row">
        {fix && (
          <Button className="fix" onClick={() => review.act(applyFix)}>
            {fix}
          </Button>
        )}
        <Button className="quiet" onClick={() => onEdit(record)}>
          Edit…
        </Button>
      </div>
    </>
  );
}

function Findings({ tally, ...actions }: FindingActions & { tally: Tally }): ReactElement {
  const rows = useRows(tally, (from, count) => worker.editing.findings(tally.code, from, count));
  return (
    <VirtualList
      role="list"
      aria-label={CHECKS[tally.code].title}
      count={tally.count}
      estimate={ROW_HEIGHT}
      onRange={rows.onRange}
    >
      {(index) => {
        const row = rows.at(index);
        return (
          // biome-ignore lint/a11y/useSemanticElements: the virtual list's own elements stand between it and its list
          <div role="listitem" className="finding" style={row ? undefined : { height: ROW_HEIGHT }}>
            {row && <FindingView row={row} {...actions} />}
          </div>
        );
      }}
    </VirtualList>
  );
}

export function ChecksDialog({
  onEdit,
  onClose,
}: Pick<FindingActions, 'onEdit'> & { onClose(): void }): ReactElement {
  const version = useStatus((status) => status.databaseVersion);
  const records = useStatus((status) => status.records);
  const query = useQuery(() => worker.editing.tally(), [version]);
  const review = useReview();
  const [chosen, choose] = useState<CheckCode>();
  const tallies = query.data ?? [];
  const shown = tallies.find(({ code }) => code === chosen) ?? tallies[0];
  const safe = tallies.reduce((sum, tally) => sum + tally.safe, 0);
  const fixAll = (only?: CheckCode): void =>
    review.act(async () => `Fixed ${plural(await worker.editing.fixAll(only, confirmBreaking), 'record')}`);
  return (
    <ReviewDialog
      title="Checks"
      review={review}
      query={query}
      onClose={onClose}
      actions={
        <>
          {shown && shown.safe > 1 && shown.safe < safe && (
            <Button onClick={() => fixAll(shown.code)}>Fix {numberText(shown.safe)} of this kind</Button>
          )}
          {safe > 0 && (
            <Button className="primary" onClick={() => fixAll()}>
              Fix all that is safe ({numberText(safe)})
            </Button>
          )}
        </>
      }
    >
      {shown ? (
        <div className="checks">
          <ul className="check-kinds" aria-label="Kinds of problem">
            {tallies.map(({ code, count }) => (
              <li key={code}>
                <Button className="quiet" aria-pressed={code === shown.code} onClick={() => choose(code)}>
                  {CHECKS[code].title} <span className="muted push">{numberText(count)}</span>
                </Button>
              </li>
            ))}
          </ul>
          <Findings key={shown.code} tally={shown} review={review} onEdit={onEdit} />
        </div>
      ) : (
        <p className="reading review-empty">No problems in {plural(records, 'record')}.</p>
      )}
    </ReviewDialog>
  );
}
