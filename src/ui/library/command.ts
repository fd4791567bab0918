import { DEFAULT_SEARCH, isPlain, parseSearch, SORT_KEYS } from '../../library/page/search.ts';
import { fileOperand, shellLine } from '../../library/page/text.ts';
import type { Question } from '../../library/search/question.ts';

/** The command that finds the same, if there is one: the tools know plain words, but no filters. */
export function commandFor(question: Question, databases: readonly string[]): string | undefined {
  const { text, scope, file } = question;
  const { clauses, order = question.order } = parseSearch(text);
  if (!clauses.every(isPlain)) return undefined;
  const words = clauses.map((clause) => clause.text);
  if (scope === 'texts') return words.length > 0 ? shellLine(['lookall', ...words]) : undefined;
  // sortbib cannot turn an order round, or let a book stand in for a journal.
  const sort = order && !/^-|journal/.test(order) ? ['sortbib', `-s${SORT_KEYS[order]}`] : undefined;
  const names = file ? [file] : databases;
  const files = names.map(fileOperand);
  if (words.length === 0) return files.length > 0 ? shellLine([...(sort ?? ['cat']), ...files]) : undefined;
  const typed = clauses.at(-1)?.isOpen ? /[\p{L}\p{N}]*$/u.exec(text)?.[0].length : undefined;
  const prefix = typed && typed < DEFAULT_SEARCH.truncate ? [`-t${typed}`] : [];
  const look = shellLine(['lkbib', ...prefix, '-n', ...names.flatMap((name) => ['-p', name]), ...words]);
  return sort ? `${look} | ${shellLine(sort)}` : look;
}
