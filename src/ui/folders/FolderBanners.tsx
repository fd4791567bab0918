// Under the header: which linked files differ from the disk, why, and what can be done about each.

import { type ReactElement, type ReactNode, useState } from 'react';
import { formatDiagnostic, plural } from '../../library/page/text.ts';
import type { FolderStatus, WaitCause, WaitingFile } from '../../library/status.ts';
import { notifyUndoable } from '../app/history.ts';
import { useFiles, useStatus } from '../bridge/status.ts';
import { worker } from '../bridge/worker.ts';
import { Button } from '../components/controls.tsx';
import { useListener } from '../components/hooks.ts';
import { openFolder } from '../files/folder-actions.ts';
import { allow, resolveConflicts, unlink } from './actions.ts';
import './folders.css';

type Action = readonly [label: string, run: (name: string) => Promise<unknown>];

const USE_DISK: Action = ['Use the file on disk', (name) => worker.folders.readAgain(name)];

const WRITE_BACK: Action = ['Write it back', (name) => worker.folders.writeAgain(name)];
const LET_GO: Action = [
  'Let it go',
  (name) => worker.folders.letGo(name).then(() => notifyUndoable(`Removed ${name}`)),
];

/** Each text follows the file's name. */
const CAUSES: Readonly<Record<Exclude<WaitCause, 'permission'>, readonly [text: string, ...Action[]]>> = {
  conflict: [
    'has a conflict: the same place was changed here and on disk. Both versions are kept',
    ['Resolve…', resolveConflicts],
  ],
  missing: ['is missing from the disk. The library still has it', WRITE_BACK, LET_GO],
  encoding: [
    'cannot be written in its encoding',
    ['Write it as UTF-8', (name) => worker.folders.useUtf8(name)],
    USE_DISK,
  ],
  'half-written': ['seems only half written on disk. Your change waits a few seconds for the rest'],
  'name-taken': ['cannot be given that name on disk, where another file has it'],
  unreadable: ['cannot be read from the disk'],
  unwritable: ['cannot be written to the disk'],
  damaged: ['has lost a part in the browser’s storage, and so is not written', USE_DISK],
  undone: [
    'has been taken back to an earlier version, but the file that it follows is never rewritten',
    USE_DISK,
  ],
};

const MOST_SHOWN = 50;
/** More missing files than this, as after a change of branch, are dealt with together. */
const MOST_MISSING = 3;

function Notice({
  name,
  actions,
  children,
}: {
  name: string;
  actions: readonly Action[];
  children: ReactNode;
}): ReactElement {
  return (
    <li className="banner row">
      <span>{children}</span>
      {actions.map(([label, run]) => (
        <Button key={label} onClick={() => run(name)}>
          {label}
        </Button>
      ))}
    </li>
  );
}

function Names({ of }: { of: readonly { name: string }[] }): ReactElement {
  const names = of.slice(0, 5).map(({ name }) => name);
  return <code>{names.join(', ') + (of.length > names.length ? ', …' : '')}</code>;
}

function unwrittenIn(folders: readonly FolderStatus[]): ReactNode {
  const files = folders.flatMap(({ waiting }) => waiting.filter(({ cause }) => cause === 'permission'));
  return (
    files.length > 0 && (
      <>
        {' '}
        Changes to <Names of={files} /> are kept here until then.
      </>
    )
  );
}

function Permission({ folders }: { folders: readonly FolderStatus[] }): ReactElement | null {
  const needing = folders.filter(
    ({ access, waiting }) =>
      access === 'none' || (access === 'read' && waiting.some(({ cause }) => cause === 'permission')),
  );
  const names = needing.map(({ name }) => name);
  if (needing.length === 0) return null;
  const actions: Action[] = [['Allow access', () => allow(names)]];
  if (names.length === 1) actions.push(['Unlink', unlink]);
  return (
    <Notice name={names.join()} actions={actions}>
      The browser needs your permission to{' '}
      {needing.some(({ access }) => access === 'none') ? 'use' : 'write in'} <Names of={needing} />.
      {unwrittenIn(needing)}
    </Notice>
  );
}

function Waiting({ name, cause, detail }: WaitingFile): ReactElement | null {
  if (cause === 'permission') return null;
  const [text, ...actions] = CAUSES[cause];
  return (
    <Notice name={name} actions={actions}>
      <code>{name}</code> {text}
      {detail ? `: ${detail.replace(/\.$/, '')}.` : '.'}
    </Notice>
  );
}

function Notes({ folder: { name, notes } }: { folder: FolderStatus }): ReactElement | null {
  const [dismissed, setDismissed] = useState('');
  const text = notes.map((note) => formatDiagnostic(note).replace('error: ', '')).join('; ');
  if (text === '' || text === dismissed) return null;
  return (
    <Notice name={name} actions={[['Dismiss', async () => setDismissed(text)]]}>
      Left out in reading <code>{name}</code>: {text}.
    </Notice>
  );
}

export function FolderBanners(): ReactElement {
  const folders = useStatus((status) => status.folders);
  const overwritten = useFiles().filter((file) => file.overwritten);
  useListener('focus', () => worker.folders.check(true).catch(() => {}));
  const waiting = folders.flatMap((folder) => folder.waiting);
  const missing = waiting.filter(({ cause }) => cause === 'missing');
  const isBulk = missing.length > MOST_MISSING;
  const each =
    ([, run]: Action) =>
    () =>
      Promise.all(missing.map(({ name }) => run(name)));
  const settle = (isWanted: boolean) => (name: string) => worker.folders.settleOverwritten(name, isWanted);
  return (
    <ul className="folder-banners" aria-label="Linked files that need attention" aria-live="polite">
      <Permission folders={folders} />
      {folders
        .filter(({ access }) => access === 'lost')
        .map((folder) => (
          <Notice
            key={folder.name}
            name={folder.name}
            actions={[
              ['Find it…', openFolder],
              ['Unlink', unlink],
            ]}
          >
            The folder <code>{folder.name}</code> has been moved, or the browser has forgotten it, and must be
            opened again.
            {unwrittenIn([folder])}
          </Notice>
        ))}
      {isBulk && (
        <Notice
          name=""
          actions={[
            ['Write them back', each(WRITE_BACK)],
            ['Let them go', each(LET_GO)],
          ]}
        >
          {plural(missing.length, 'file')} are missing from the disk: <Names of={missing} />. The library
          still has them.
        </Notice>
      )}
      {waiting
        .filter(({ cause }) => !isBulk || cause !== 'missing')
        .slice(0, MOST_SHOWN)
        .map((file) => (
          <Waiting key={file.name} {...file} />
        ))}
      {overwritten.map(({ name }) => (
        <Notice
          key={name}
          name={name}
          actions={[
            ['Put them back', settle(true)],
            ['Leave them out', settle(false)],
          ]}
        >
          <code>{name}</code> was saved on disk without changes that you made here, perhaps by an editor that
          had it open.
        </Notice>
      ))}
      {folders.map((folder) => (
        <Notes key={folder.name} folder={folder} />
      ))}
    </ul>
  );
}
