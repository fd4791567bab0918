import {
  acceptCompletion,
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import type { Extension } from '@codemirror/state';
import { type EditorView, keymap } from '@codemirror/view';
import type { Job } from '../../library/documents/job.ts';
import type { Suggestion } from '../../library/documents/suggestions.ts';
import { COMMANDS } from '../../library/page/documents.ts';
import { worker } from '../bridge/worker.ts';
import { modeBefore } from '../editor/highlight.ts';
import { citationAt, recite } from './citations.ts';
import { CITED } from './punctuation.ts';

const COMMAND_OPTIONS: readonly Completion[] = COMMANDS.flatMap(({ name, usage, help, undo }) => [
  { label: name, displayLabel: `${name} ${usage}`, detail: help },
  ...(undo ? [{ label: `no-${name}`, boost: -1 }] : []),
]);

function completeCommand(context: CompletionContext): CompletionResult | null {
  const line = context.state.doc.lineAt(context.pos);
  const name = /(?:^|;)[ \t]*([a-z-]*)$/.exec(line.text.slice(0, context.pos - line.from))?.[1];
  if (name === undefined || (name === '' && !context.explicit)) return null;
  return { from: context.pos - name.length, options: COMMAND_OPTIONS, validFor: /^[a-z-]*$/ };
}

function optionOf({ name, spans, body }: Suggestion): Completion {
  return {
    label: name,
    detail: spans.map(({ text }) => text).join(''),
    apply(view) {
      const { doc, selection } = view.state;
      const citation = citationAt(doc, doc.lineAt(selection.main.head).number);
      if (!citation) return;
      const changes = recite(doc, citation, body);
      const anchor = changes.from + changes.insert.length;
      view.dispatch({ changes, selection: { anchor }, userEvent: CITED, scrollIntoView: true });
    },
  };
}

/** Covers a work's row. CodeMirror drops a click while it waits for a newer list, but a work is still the one meant. */
function clickCatcher(completion: Completion, _state: unknown, view: EditorView): Node | null {
  const { apply } = completion;
  if (typeof apply !== 'function') return null;
  const cover = document.createElement('span');
  cover.className = 'cm-clickCatcher';
  cover.addEventListener('mousedown', (event) => {
    event.preventDefault();
    event.stopPropagation();
    const { from, to } = view.state.selection.main;
    apply(view, completion, from, to);
  });
  return cover;
}

async function completeCitation(
  { state, pos, explicit }: CompletionContext,
  job: Job,
): Promise<CompletionResult | null> {
  const line = state.doc.lineAt(pos);
  const citation = citationAt(state.doc, line.number);
  if (!citation || /^[.%]|^\s*\$/.test(line.text) || (citation.query === '' && !explicit)) return null;
  // If the worker fails, the rest of the tab says so.
  const found = await worker.documents.search(job, citation.query).catch(() => []);
  return { from: line.from, options: found.map(optionOf), filter: false };
}

/** Offers works within a citation, and commands within `.R1`. Enter takes one only after an arrow key chose it. */
export function completion(currentJob: () => Job): Extension {
  const source = (context: CompletionContext): Promise<CompletionResult | null> | CompletionResult | null => {
    const { doc } = context.state;
    const mode = modeBefore(doc, doc.lineAt(context.pos).number);
    if (mode === 'commands') return completeCommand(context);
    return mode === 'keywords' ? completeCitation(context, currentJob()) : null;
  };
  return [
    autocompletion({
      override: [source],
      selectOnOpen: false,
      icons: false,
      addToOptions: [{ render: clickCatcher, position: 100 }],
    }),
    keymap.of([{ key: 'Tab', run: acceptCompletion }]),
  ];
}
