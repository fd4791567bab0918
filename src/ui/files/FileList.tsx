import { lazy, type ReactElement, Suspense, useRef, useState } from 'react';
import { FILE_KINDS, foldersOf } from '../../library/page/files.ts';
import { numberText } from '../../library/page/text.ts';
import type { FileSummary } from '../../library/status.ts';
import { useFiles, useStatus } from '../bridge/status.ts';
import { Button } from '../components/controls.tsx';
import { IconButton } from '../components/Icon.tsx';
import { MoreMenu } from '../components/Menu.tsx';
import { exportItems } from '../editing/actions.ts';
import { pickFiles } from './AddFiles.tsx';
import {
  createDatabase,
  downloadBackup,
  downloadFile,
  inspectFile,
  openText,
  removeFile,
  renameFile,
} from './file-actions.tsx';
import { KIND_NAMES } from './words.ts';

interface FileListProps {
  /** The database to which the search is narrowed. */
  chosen?: string;
  onChoose(name: string | undefined): void;
}

const FolderList = lazy(async () => ({ default: (await import('../folders/FolderList.tsx')).FolderList }));

/** Of each kind. Drawing thousands of rows, each with a menu, would stall the page. */
const FIRST_SHOWN = 100;

function FileRow({
  file,
  chosen,
  onChoose,
  onRemoved,
}: FileListProps & { file: FileSummary; onRemoved(): void }): ReactElement {
  const { name, kind, records, onlyHere, follows, folder } = file;
  const open = (): void =>
    kind === 'database' ? onChoose(chosen === name ? undefined : name) : openText(name);
  const items = [
    { label: 'Download', run: () => downloadFile(name) },
    ...(kind === 'database' && records > 0 ? exportItems({ file: name }, 'Export as ') : []),
    { label: 'Rename…', run: () => renameFile(name) },
    { label: 'Kind and encoding…', run: () => inspectFile(name) },
    ...foldersOf(name).map((folder) => ({
      label: `Remove folder ${folder}`,
      run: () => removeFile(folder).then(onRemoved),
    })),
  ];
  return (
    <li className="file-row">
      <Button
        className="quiet file-name"
        aria-pressed={kind === 'database' ? chosen === name : undefined}
        onClick={open}
      >
        <span>
          {name}
          {follows && <span className="file-source">follows {follows}</span>}
        </span>
        {onlyHere && (
          <span
            className="only-here"
            role="img"
            aria-label={folder ? 'not on disk yet' : 'not downloaded'}
            title={
              folder
                ? 'The file on disk does not have its latest changes'
                : 'Changed since it was last downloaded'
            }
          />
        )}
        {kind === 'database' && <span className="file-count hint push">{numberText(records)}</span>}
      </Button>
      <MoreMenu label={`Actions for ${name}`} items={items} />
      <IconButton icon="close" label={`Remove ${name}`} onClick={() => removeFile(name).then(onRemoved)} />
    </li>
  );
}

/** The library's files by kind, with record counts and what can be done to each. */
export function FileList(props: FileListProps): ReactElement {
  const files = useFiles();
  const hasFolders = useStatus((status) => status.folders.length > 0);
  const [shown, setShown] = useState(FIRST_SHOWN);
  const heading = useRef<HTMLHeadingElement>(null);
  const items = [
    { label: 'New database…', run: createDatabase },
    { label: 'Add a folder…', run: () => pickFiles('folder') },
    { label: 'Download backup', run: downloadBackup },
  ];
  return (
    <section className="file-list" aria-label="Files">
      <div className="row">
        <h2 ref={heading} tabIndex={-1}>
          Files
        </h2>
        <MoreMenu label="File actions" className="quiet push" items={items} />
      </div>
      <Suspense>{hasFolders && <FolderList />}</Suspense>
      {FILE_KINDS.map((kind) => {
        const those = files.filter((file) => file.kind === kind);
        return those.length === 0 ? null : (
          <div key={kind}>
            <h3 className="eyebrow">{KIND_NAMES[kind].many}</h3>
            <ul aria-label={KIND_NAMES[kind].many}>
              {those.slice(0, shown).map((file) => (
                <FileRow key={file.name} {...props} file={file} onRemoved={() => heading.current?.focus()} />
              ))}
            </ul>
            {those.length > shown && (
              <Button className="link" onClick={() => setShown(shown * 4)}>
                Show more of {numberText(those.length)}
              </Button>
            )}
          </div>
        );
      })}
    </section>
  );
}
