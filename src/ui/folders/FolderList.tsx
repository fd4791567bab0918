import type { ReactElement } from 'react';
import type { FolderStatus } from '../../library/status.ts';
import { useStatus } from '../bridge/status.ts';
import { worker } from '../bridge/worker.ts';
import { Icon } from '../components/Icon.tsx';
import { MoreMenu } from '../components/Menu.tsx';
import { removeFile } from '../files/file-actions.tsx';
import { allow, link, unlink } from './actions.ts';
import './folders.css';

function FolderRow({ name, access }: FolderStatus): ReactElement {
  const readAgain = async (): Promise<void> => {
    const handle = await worker.folders.handle(name);
    if (handle) await link([handle]);
  };
  const items = [
    ...(access === 'read' || access === 'none' ? [{ label: 'Allow writing', run: () => allow([name]) }] : []),
    { label: 'Bring back removed files', disabled: access === 'none' || access === 'lost', run: readAgain },
    { label: 'Unlink, and keep copies', run: () => unlink(name) },
    { label: 'Unlink, and remove from the library', run: () => removeFile(`${name}/`) },
  ];
  return (
    <li className="file-row folder-row">
      <Icon name="folder" />
      <span>{name}</span>
      <MoreMenu label={`Actions for folder ${name}`} items={items} />
    </li>
  );
}

/** The linked folders, above the list of files. */
export function FolderList(): ReactElement {
  return (
    <div>
      <h3 className="eyebrow">Linked folders</h3>
      <ul aria-label="Linked folders">
        {useStatus((status) => status.folders).map((folder) => (
          <FolderRow key={folder.name} {...folder} />
        ))}
      </ul>
    </div>
  );
}
