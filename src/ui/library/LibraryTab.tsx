import type { ReactElement } from 'react';
import { useFiles } from '../bridge/status.ts';
import { FileList } from '../files/FileList.tsx';
import { Welcome } from '../files/Welcome.tsx';

export function LibraryTab(): ReactElement {
  return useFiles().length === 0 ? <Welcome /> : <FileList onChoose={() => {}} />;
}
