import type { ReactElement } from 'react';
import type { Order } from '../../core/search/syntax.ts';
import { alternativesOf, parseSearch, searchOf } from '../../library/page/search.ts';
import { numberText, plural } from '../../library/page/text.ts';
import type { Question } from '../../library/search/question.ts';
import { setParams } from '../app/route.ts';
import { setSetting } from '../bridge/settings.ts';
import { useFiles } from '../bridge/status.ts';
import { Button, Select } from '../components/controls.tsx';
import { Icon } from '../components/Icon.tsx';
import { Menu } from '../components/Menu.tsx';
import { exportItems } from '../editing/actions.ts';
import { checkedCount, NO_PICKS } from './picks.ts';
import type { Picker } from './use-picks.ts';
import { setFile, setScope, TABLE_SETTING, TEXT_KINDS, useIsTable } from './use-question.ts';
import type { Shown } from './use-results.ts';

const ORDER_NAMES: Readonly<Record<Order, string>> = {
  author: 'By author',
  '-author': 'By author, Z to A',
  title: 'By title',
  '-title': 'By title, Z to A',
  journal: 'By journal',
  '-journal': 'By journal, Z to A',
  date: 'By date',
  newest: 'Newest first',
};

function statusOf({ question, count, total, isCounted }: Shown): string {
  const all = plural(total, question.scope === 'texts' ? 'document' : 'reference');
  if (!isCounted && count === 0) return `Searching ${all}…`;
  return `${numberText(count)}${isCounted ? '' : '+'} of ${all}`;
}

function CheckAll({ picker, length }: { picker: Picker; length: number }): ReactElement {
  const { picks, set } = picker;
  const checked = checkedCount(picks, length);
  return (
    <label className="check-all bar" title="Select all">
      <input
        ref={(box) => {
          if (box) box.indeterminate = checked > 0 && checked < length;
        }}
        type="checkbox"
        aria-label="Select all"
        disabled={length === 0}
        checked={checked > 0 && checked === length}
        onChange={() => set({ ...NO_PICKS, cursor: picks.cursor, run: checked > 0 ? undefined : 'all' })}
      />
    </label>
  );
}

function OrderSelect({ question }: { question: Question }): ReactElement {
  const { order: typed, clauses } = parseSearch(question.text);
  const hasWords = clauses.flatMap(alternativesOf).some(({ kind }) => kind === 'words');
  return (
    <Select
      aria-label="Order"
      value={typed ?? question.order ?? ''}
      options={[['', hasWords ? 'Closest first' : 'File order'], ...Object.entries(ORDER_NAMES)]}
      disabled={typed !== undefined}
      onChange={(order) => setParams('library', { order })}
    />
  );
}

interface ListHeadProps {
  question: Question;
  shown: Shown | undefined;
  picker: Picker;
}

/** The line above the results: how many there are, of what, and in what order. */
export function ListHead({ question, shown, picker }: ListHeadProps): ReactElement {
  const { scope, file } = question;
  const hasTexts = useFiles(...TEXT_KINDS).length > 0;
  const isTable = useIsTable(question);
  const isOrdering = shown?.isCounted && !shown.isSettled && parseSearch(searchOf(shown.question)).order;
  return (
    <div className="list-head row">
      {scope === 'references' && <CheckAll picker={picker} length={shown?.length ?? 0} />}
      <p role="status" aria-busy={!shown?.isCounted}>
        {shown && statusOf(shown)}
      </p>
      {isOrdering && <span className="muted">Ordering…</span>}
      {file && (
        <Button className="file-chip" title="Search all files" onClick={() => setFile(undefined)}>
          <span>only {file}</span>
          <Icon name="close" />
        </Button>
      )}
      <div className="list-controls push">
        {hasTexts && (
          <Select aria-label="Scope" value={scope} onChange={setScope}>
            <option value="references">References</option>
            <option value="texts">Documents</option>
          </Select>
        )}
        {scope === 'references' && <OrderSelect question={question} />}
        {scope === 'references' && (
          <Button aria-pressed={isTable} onClick={() => setSetting(TABLE_SETTING, !isTable)}>
            Table
          </Button>
        )}
        {scope === 'references' && shown?.count !== 0 && (
          <Menu label="Export" items={exportItems({ query: searchOf(question) })} />
        )}
      </div>
    </div>
  );
}
