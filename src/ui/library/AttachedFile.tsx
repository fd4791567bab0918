import type { ReactElement } from 'react';
import { saveFile } from '../app/transfer.ts';
import { useStatus } from '../bridge/status.ts';
import { useQuery } from '../bridge/use-query.ts';
import { worker } from '../bridge/worker.ts';
import { Button } from '../components/controls.tsx';

/** Only a PDF is shown in a tab. A web page or a drawing would be opened there with the rights of the app. */
async function open(path: string, near: string): Promise<void> {
  const file = await worker.folders.file(path, near);
  if (!file) throw new Error(`${path}: it is no longer in a linked folder`);
  if (!/\.pdf$/i.test(file.name)) return saveFile(file.name, file);
  // The address is kept for as long as the page is, since the viewer needs it to reload or to save.
  window.open(URL.createObjectURL(new Blob([file], { type: 'application/pdf' })), '_blank', 'noopener');
}

/** A file that a record of the database `near` names. It can be opened if it is in a linked folder. */
export function AttachedFile({ path, near }: { path: string; near: string }): ReactElement {
  const folders = useStatus((status) => status.folders);
  const { data: found } = useQuery(
    async () => folders.length > 0 && (await worker.folders.file(path, near)) && path,
    [path, near, folders],
  );
  const name = path.split(/[\\/]/).at(-1);
  return found === path ? (
    <Button className="link" title={path} onClick={() => open(path, near)}>
      Open {name}
    </Button>
  ) : (
    <span className="muted" title={path}>
      {name} (in no linked folder)
    </span>
  );
}
