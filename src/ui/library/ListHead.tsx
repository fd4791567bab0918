import type { ReactElement } from 'react';
import type { Order } from '../../core/search/syntax.ts';
import { alternativesOf, parseSearch, searchOf } from '../../library/page/search.ts';
import { numberText, plural } from '../../library/page/text.ts';
import type { Question } from '../../library/search/question.ts';
import { setParams } from '../app/route.ts';
import { setSetting } from '../bridge/settings.ts';
import { useFiles } from '../bridge/status.ts';
import { Icon } from '../components/Icon.tsx';
import { ExportMenu } from '../editing/controls.tsx';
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
    <label className="check-all" title="Select all">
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
  const typed = parseSearch(question.text).order;
  return (
    <select
      aria-label="Order"
      value={typed ?? question.order ?? ''}
      disabled={typed !== undefined}
      onChange={(event) => setParams('library', { order: event.target.value })}
    >
      <option value="">
        {parseSearch(question.text)
          .clauses.flatMap(alternativesOf)
          .some(({ kind }) => kind === 'words')
          ? 'Closest first'
          : 'File order'}
      </option>
      {Object.entries(ORDER_NAMES).map(([order, name]) => (
        <option key={order} value={order}>
          {name}
        </option>
      ))}
    </select>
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
    <div className="list-head">
      {scope === 'references' && <CheckAll picker={picker} length={shown?.length ?? 0} />}
      <p role="status" aria-busy={!shown?.isCounted}>
        {shown && statusOf(shown)}
      </p>
      {isOrdering && <span className="muted">Ordering…</span>}
      {file && (
        <button
          type="button"
          className="file-chip"
          title="Search all files"
          onClick={() => setFile(undefined)}
        >
          <span>only {file}</span>
          <Icon name="close" />
        </button>
      )}
      <div className="list-controls push">
        {hasTexts && (
          <select
            aria-label="Scope"
            value={scope}
            onChange={(event) => setScope(event.target.value as Question['scope'])}
          >
            <option value="references">References</option>
            <option value="texts">Documents</option>
          </select>
        )}
        {scope === 'references' && <OrderSelect question={question} />}
        {scope === 'references' && (
          <button type="button" aria-pressed={isTable} onClick={() => setSetting(TABLE_SETTING, !isTable)}>
            Table
          </button>
        )}
        {scope === 'references' && shown?.count !== 0 && (
          <ExportMenu selection={{ query: searchOf(question) }} />
        )}
      </div>
    </div>
  );
}
