import { alternativesOf, fileFilter, type Order, parseSearch, withPart } from '../../core/search/syntax.ts';

/** The databases record by record, or the documents and other text file by file. */
export type Scope = 'references' | 'texts';

/** What the Library tab asks: the search box, and the controls around it. */
export interface Question {
  text: string;
  scope: Scope;
  file?: string;
  order?: Order;
}

/** The same as if it were all typed in the box. What is typed there overrides the controls. */
export function searchOf({ text, file, order }: Question): string {
  const namesFile = parseSearch(text)
    .clauses.flatMap(alternativesOf)
    .some(({ kind, isNegated }) => kind === 'file' && !isNegated);
  const parts = [...(order ? [`sort:${order}`] : []), ...(file && !namesFile ? [fileFilter(file)] : [])];
  return parts.reduce(withPart, text);
}
