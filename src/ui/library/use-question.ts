import { useMemo } from 'react';
import { ORDERS, TEXTS } from '../../library/page/search.ts';
import type { Question } from '../../library/search/question.ts';
import { setParams, useParams } from '../app/route.ts';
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

export function setText(text: string): void {
  setParams('library', { q: text });
}

export function setScope(scope: Question['scope']): void {
  setParams('library', { scope: scope === 'texts' ? scope : undefined });
}

export function setFile(file: string | undefined): void {
  setParams('library', { file, scope: undefined });
}
