import { type ReactElement, useState } from 'react';
import { reportError } from '../app/notices.ts';
import { useFiles } from '../bridge/status.ts';
import { worker } from '../bridge/worker.ts';
import { Icon } from '../components/Icon.tsx';
import { Menu, type MenuItem } from '../components/Menu.tsx';
import { askName } from '../components/NameDialog.tsx';
import { downloadFile } from '../files/downloads.ts';
import { removeFile, renameFile } from '../files/file-actions.tsx';
import { BuildNote } from './BuildNote.tsx';
import type { DocumentSession } from './document-session.ts';
import { storeAll } from './editor-buffer.ts';
import { Flags } from './Flags.tsx';
import { chooseJobFiles } from './JobDialog.tsx';
import { isEditable, openFile } from './use-open-file.ts';

async function createDocument(): Promise<void> {
  const name = await askName({
    title: 'New document',
    action: 'Create',
    initial: 'untitled.ms',
    apply: (chosen) => worker.files.create(chosen, 'document'),
  });
  if (name) openFile(name, (view) => view.focus());
}

function actionsOn(name: string | undefined): MenuItem[] {
  const item = (label: string, act: (name: string) => unknown): MenuItem => ({
    label,
    disabled: name === undefined,
    run: () => storeAll().then(() => act(name ?? ''), reportError),
  });
  return [
    { label: 'New document…', run: createDocument },
    item('Rename…', renameFile),
    item('Download the source', downloadFile),
    item('Remove', removeFile),
  ];
}

function FilePicker({ session: { file, plan } }: { session: DocumentSession }): ReactElement {
  const names = useFiles()
    .filter(isEditable)
    .filter((each) => each.kind !== 'style' || each.id === file?.id)
    .map(({ name }) => name);
  const read = new Set(
    plan.operands.flatMap((operand) => (operand.file && names.includes(operand.file) ? operand.file : [])),
  );
  const optionsFor = (some: Iterable<string>): ReactElement[] =>
    Array.from(some, (name) => (
      <option key={name} value={name}>
        {name}
      </option>
    ));
  return (
    <select
      aria-label="Open file"
      value={file?.name ?? ''}
      onChange={(event) => openFile(event.target.value)}
    >
      {!file && <option value="">A new paper</option>}
      {read.size > 1 && <optgroup label="In this job">{optionsFor(read)}</optgroup>}
      {optionsFor(names.filter((name) => read.size <= 1 || !read.has(name)))}
    </select>
  );
}

/** Which file is open, and how refer is run. */
export function Toolbar({ session }: { session: DocumentSession }): ReactElement {
  const { file, job, plan, setJob } = session;
  const [showsFlags, setShowsFlags] = useState(false);
  const count = plan.operands.length;
  const first = plan.operands[0]?.file;
  const isOutside = file && !plan.operands.some((operand) => operand.file === file.name);
  return (
    <div className="document-bar">
      <div className="row">
        <div className="document-file">
          <FilePicker session={session} />
          <Menu label="File actions" className="quiet" items={actionsOn(file?.name)}>
            <Icon name="more" />
          </Menu>
          <button
            type="button"
            className="quiet"
            disabled={plan.fault !== undefined}
            onClick={() => chooseJobFiles(session)}
          >
            {count > 1 ? `Job of ${count} files…` : 'Job…'}
          </button>
        </div>
        <label className="document-options">
          <span className="muted">Options</span>
          <input
            aria-invalid={plan.fault !== undefined}
            placeholder="refer’s flags, such as -e -sA+D"
            spellCheck={false}
            autoCapitalize="off"
            autoCorrect="off"
            value={job.options}
            onChange={(event) => setJob({ options: event.target.value })}
          />
        </label>
        <button
          type="button"
          className="quiet"
          aria-expanded={showsFlags}
          onClick={() => setShowsFlags(!showsFlags)}
        >
          Flags <Icon name={showsFlags ? 'up' : 'down'} />
        </button>
      </div>
      <BuildNote session={session} />
      {isOutside && (
        <p className="muted">
          {file.name} is not among the files that this job reads.{' '}
          {first && (
            <button type="button" className="link" onClick={() => openFile(first)}>
              Open {first}
            </button>
          )}
        </p>
      )}
      {showsFlags && <Flags session={session} />}
    </div>
  );
}
