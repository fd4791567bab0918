import { useMemo } from 'react';
import { ORDERS, TEXTS } from '../../library/page/search.ts';
import type { Question } from '../../library/search/question.ts';
import { setParams, useParams } from '../app/route.ts';
import { useSetting } from '../bridge/settings.ts';
import { useFiles } from '../bridge/status.ts';

export const TEXT_KINDS = TEXTS.kinds;

/** The search that the URL holds. A file or a scope that the library no longer has is passed over. */
export function useQuestion(): Question {
  const params = useParams('library');
  const text = params.q ?? '';
  const scope = useFiles(...TEXT_KINDS).length > 0 && params.scope === 'texts' ? 'texts' : 'references';
  const chosen = useFiles('database').find(({ name }) => name === params.file)?.name;
  const file = scope === 'references' ? chosen : undefined;
  const order = scope === 'references' ? ORDERS.find((each) => each === params.order) : undefined;
  return useMemo(() => ({ text, scope, file, order }), [text, scope, file, order]);
}

export const TABLE_SETTING = 'library-table';

/** Whether the results are drawn as a table. */
export function useIsTable({ scope }: Question): boolean {
  return useSetting(TABLE_SETTING, false)[0] && scope === 'references';
}

export function setText(text: string): void {
  setParams('library', { q: text });
}

/** Shows the references of all files that a part of a search finds. */
export function searchFor(part: string): void {
  setParams('library', { q: `${part} `, file: undefined });
}

export function setScope(scope: Question['scope']): void {
  setParams('library', { scope: scope === 'texts' ? scope : undefined });
}

export function setFile(file: string | undefined): void {
  setParams('library', { file, scope: undefined });
}
