import type { EditorState } from '@codemirror/state';
import type { ReactElement } from 'react';
import { COMMANDS, splitCommands } from '../../library/page/documents.ts';
import { useStore } from '../bridge/store.ts';
import { useQuery } from '../bridge/use-query.ts';
import { worker } from '../bridge/worker.ts';
import { modeBefore } from '../editor/highlight.ts';
import { CitedWork } from './CitedWork.tsx';
import { citationAt } from './citations.ts';
import type { DocumentSession } from './document-session.ts';

/** The words of the `.R1` command at the cursor. */
function commandAt({ doc, selection }: EditorState): string[] {
  const line = doc.lineAt(selection.main.head);
  if (modeBefore(doc, line.number) !== 'commands') return [];
  const commands = [...splitCommands(line.text)];
  const words = commands.findLast(([name]) => line.from + name.from <= selection.main.head) ?? commands[0];
  return words?.map(({ text }) => text) ?? [];
}

function Labels({ session, expression }: { session: DocumentSession; expression: string }): ReactElement {
  const { data } = useQuery(
    () => worker.documents.labels(session.job, expression),
    [expression, session.version],
  );
  return (
    <fieldset className="label-preview" aria-label="Labels">
      {data?.fault && <span className="error">{data.fault.message}</span>}
      {data?.samples.map(({ label, record }, at) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: two works may be named alike
        <span key={at} className="cite-work" title={record}>
          {label || <i className="muted">empty</i>}
        </span>
      ))}
    </fieldset>
  );
}

function noteAt(session: DocumentSession, state: EditorState): ReactElement | undefined {
  const citation = citationAt(state.doc, state.doc.lineAt(state.selection.main.head).number);
  if (citation) return <CitedWork session={session} line={citation.line} />;
  const [name, argument] = commandAt(state);
  const command = COMMANDS.find((known) => known.name === name);
  if (command?.usage === 'expression' && argument) return <Labels session={session} expression={argument} />;
  return (
    command && (
      <span className="muted">
        <code>{`${name} ${command.usage}`}</code> {command.help}
      </span>
    )
  );
}

/** Explains what the cursor is in: a citation's reference, a label expression's result, a command's use. */
export function CursorNote({ session }: { session: DocumentSession }): ReactElement {
  const state = useStore(session.buffer.state);
  return (
    <div className="cursor-note">
      {(state && noteAt(session, state)) ?? (
        <span className="muted cursor-hint">
          To cite, press <kbd>Ctrl+K</kbd>, or type keywords between the lines <code>.[</code> and{' '}
          <code>.]</code>
        </span>
      )}
    </div>
  );
}
