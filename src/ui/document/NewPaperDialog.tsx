import type { EditorView } from '@codemirror/view';
import { type ReactElement, useId, useState } from 'react';
import { inStyle, plainJob, planOf, proofStyle } from '../../library/page/documents.ts';
import { freeName } from '../../library/page/files.ts';
import { DEFAULT_STYLE } from '../../library/page/styles.ts';
import { openDialog } from '../app/dialogs.tsx';
import { fileNamed } from '../bridge/status.ts';
import { worker } from '../bridge/worker.ts';
import { Dialog } from '../components/Dialog.tsx';
import { useAction } from '../components/Failure.tsx';
import { FileNameField } from '../components/NameDialog.tsx';
import type { DocumentSession } from './document-session.ts';
import './dialogs.css';
import { TEMPLATES, type Template } from './templates.ts';
import { openFile } from './use-open-file.ts';

/** A name that no file has, beside the open paper if that is in a linked folder. */
function untitled({ file }: DocumentSession, { ending }: Template): string {
  return freeName(`${file?.folder ? file.name.replace(/[^/]*$/, '') : ''}untitled.${ending}`, fileNamed);
}

/** Selects the first words to be replaced. */
function selectTitle(view: EditorView): void {
  const anchor = view.state.doc.toString().indexOf('Title');
  if (anchor >= 0) view.dispatch({ selection: { anchor, head: anchor + 'Title'.length } });
  view.focus();
}

/** The new paper has its template's style, or else the one that is chosen now. */
async function create(
  { job, plan, saveJob }: DocumentSession,
  template: Template,
  name: string,
): Promise<void> {
  await worker.files.create(name, 'document', template.text);
  const start = job.document === '' ? job : plainJob('');
  const style = template.style ?? proofStyle(job, plan);
  const embeds = style !== DEFAULT_STYLE || template.needsMacros === true;
  const changes = embeds ? inStyle(planOf(start, []).args, style, true) : {};
  saveJob({ ...start, ...changes, document: name });
}

interface NewPaperProps {
  session: DocumentSession;
  onClose(name?: string): void;
}

function NewPaperDialog({ session, onClose }: NewPaperProps): ReactElement {
  const id = useId();
  const [template, setTemplate] = useState(TEMPLATES[0]);
  const [typed, setTyped] = useState<string>();
  const name = typed ?? untitled(session, template);
  const { run, error } = useAction();
  const choose = (chosen: Template): void => {
    setTemplate(chosen);
    setTyped(typed?.replace(new RegExp(`\\.${template.ending}$`), `.${chosen.ending}`));
  };
  return (
    <Dialog
      title="New document"
      onClose={() => onClose()}
      onSubmit={() => run(() => create(session, template, name.trim()).then(() => onClose(name.trim())))}
      submit="Create"
      error={error}
    >
      <FileNameField value={name} onChange={setTyped} />
      <fieldset className="templates">
        <legend className="hint">Start from</legend>
        {TEMPLATES.map((each) => (
          <label key={each.title}>
            <input type="radio" name={id} checked={each === template} onChange={() => choose(each)} />
            <b>{each.title}</b> <span className="muted">{each.note}</span>
          </label>
        ))}
      </fieldset>
    </Dialog>
  );
}

/** Asks for a name and a template, and opens the new paper. */
export async function startPaper(session: DocumentSession): Promise<void> {
  const name = await openDialog<string | undefined>((close) => (
    <NewPaperDialog session={session} onClose={close} />
  ));
  if (name) openFile(name, selectTitle);
}
