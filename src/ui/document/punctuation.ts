// Keeps punctuation from the start of a line. refer wants it before a citation, and troff drops a line that starts
// with a stop or a quote.

import {
  EditorState,
  type Extension,
  StateField,
  type Text,
  Transaction,
  type TransactionSpec,
} from '@codemirror/state';
import type { Change } from '../../library/documents/typing.ts';
import { citationAt } from './citations.ts';

/** The `userEvent` of a change that inserts or completes a citation. */
export const CITED = 'input.complete';
const MOVED = `${CITED}.punctuation`;

/** Where the text ends whose citations end with line `number`; undefined if there is none that can take a mark. */
function endOfText(text: Text, number: number): number | undefined {
  let above = number;
  while (above > 0 && text.line(above).text.startsWith('.]'))
    above = (citationAt(text, above)?.line ?? 0) - 1;
  if (above < 1 || above === number) return undefined;
  const line = text.line(above);
  const words = line.text.trimEnd();
  // A mark would change the name of a macro that has no argument, and be lost in a comment.
  return /^(?:[.']\s*\S*)?$|\\["#]/.test(words) ? undefined : line.from + words.length;
}

/** Makes text of a line that troff would take for a request. Nothing if it is no such line. */
export function asText(text: Text, number: number): Change[] {
  const line = text.line(Math.min(number, text.lines));
  if (!/^[.']/.test(line.text)) return [];
  const stop = /^\.(?: +(?![ .])|$)/.exec(line.text)?.[0];
  const end = stop && endOfText(text, line.number - 1);
  if (!end) return [{ from: line.from, to: line.from, insert: '\\&' }];
  const rest = line.text.slice(stop.length);
  const from = rest === '' ? line.from - 1 : line.from;
  return [
    { from: end, to: end, insert: text.sliceString(end - 1, end) === '.' ? '' : '.' },
    { from, to: line.from + stop.length, insert: rest.startsWith("'") ? '\\&' : '' },
  ];
}

/** The last event, while it is a citation or a mark moved before one, and the cursor has not moved since. */
const lastEvent = StateField.define<string | undefined>({
  create: () => undefined,
  update(event, transaction) {
    if (transaction.isUserEvent(CITED)) return transaction.annotation(Transaction.userEvent);
    return transaction.docChanged || !transaction.newSelection.eq(transaction.startState.selection)
      ? undefined
      : event;
  },
});

/** What to do in place of typing `typed` at the cursor, straight after a citation. */
function redirected(
  { doc, selection }: EditorState,
  typed: string,
  hasMoved: boolean,
): TransactionSpec | undefined {
  const at = selection.main.head;
  const line = doc.lineAt(at);
  const isOnFence = at > line.from;
  if (isOnFence && line.text !== '.]') return undefined;
  const end = endOfText(doc, isOnFence ? line.number : line.number - 1);
  // After the end of a sentence a stop begins a request, as in `.PP`.
  const isEnded = !end || /[.?!]["')]*$/.test(doc.lineAt(end).text.trimEnd());
  const marks = (end && (isEnded ? /^[,;:?!)]+(?=\s|$)/ : /^[.,;:?!)]+(?=\s|$)/).exec(typed)?.[0]) || '';
  if (isOnFence && marks === '') return undefined;
  // A space would break the printed line, and this line is a new one already.
  const words = typed.slice(marks.length).replace(marks || hasMoved ? /^ *\n?/ : /^ */, '');
  const isBeforeRequest = !isOnFence && /^[.']/.test(line.text) && /[^\n]$/.test(words);
  const insert = (isOnFence ? '\n' : '') + words.replace(/^'/, "\\&'");
  const awaitsWords = (marks !== '' || hasMoved) && !typed.includes('\n');
  return {
    changes: [
      { from: end ?? at, insert: marks },
      { from: at, insert: insert + (isBeforeRequest ? '\n' : '') },
    ],
    selection: { anchor: at + marks.length + insert.length },
    userEvent: words !== '' ? 'input.type' : awaitsWords ? MOVED : CITED,
    scrollIntoView: true,
  };
}

/** Puts the punctuation that is typed straight after an inserted citation before it. */
export const punctuationAfterCitation: Extension = [
  lastEvent,
  EditorState.transactionFilter.of((transaction) => {
    const { startState, changes, newDoc } = transaction;
    const event = startState.field(lastEvent, false);
    const isTyping = transaction.isUserEvent('input') && !transaction.isUserEvent(CITED);
    if (!event || !isTyping || transaction.isUserEvent('input.type.compose')) return transaction;
    const at = startState.selection.main.head;
    const typed = newDoc.sliceString(at, changes.mapPos(at, 1));
    const isPlain =
      typed !== '' && typed.length === changes.newLength - changes.length && changes.mapPos(at, -1) === at;
    return (isPlain && redirected(startState, typed, event === MOVED)) || transaction;
  }),
];
