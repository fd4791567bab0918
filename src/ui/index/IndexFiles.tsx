import { type ReactElement, useState } from 'react';
import type { IndexFigures, IndexFileName } from '../../library/services/inspect.ts';
import { saveFile } from '../app/transfer.ts';
import { worker } from '../bridge/worker.ts';
import { Select } from '../components/controls.tsx';
import { IconButton } from '../components/Icon.tsx';
import { sizeText } from '../files/words.ts';
import { shareText } from './Figures.tsx';

type Layout = Parameters<typeof worker.inspect.file>[1];

const FILES: readonly [IndexFileName, string][] = [
  ['ia', 'where each code’s list starts'],
  ['ib', 'the lists of postings'],
  ['ic', 'where each record is'],
];

/** The three files of the index, to download. */
export function IndexFiles({ figures }: { figures: IndexFigures }): ReactElement {
  const [layout, setLayout] = useState<Layout>('native');
  const download = async (name: IndexFileName): Promise<void> =>
    saveFile(`Index.${name}`, await worker.inspect.file(name, layout));
  return (
    <>
      <table className="index-table index-files">
        <thead>
          <tr>
            <th scope="col">File</th>
            <th scope="col">Size</th>
            <th scope="col">Of the text</th>
            <th scope="col">
              <span className="visually-hidden">Download</span>
            </th>
          </tr>
        </thead>
        <tbody>
          {FILES.map(([name, holds]) => (
            <tr key={name}>
              <th scope="row">
                <code>Index.{name}</code> <span className="muted">{holds}</span>
              </th>
              <td>{sizeText(figures.sizes[name])}</td>
              <td>{shareText(figures.sizes[name], figures.textBytes)}</td>
              <td>
                <IconButton icon="download" label={`Download Index.${name}`} onClick={() => download(name)} />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <label className="row">
        Layout to download
        <Select value={layout} onChange={setLayout}>
          <option value="native">Ours, 4-byte pointers</option>
          <option value="heirloom">Heirloom, 8-byte pointers</option>
        </Select>
      </label>
    </>
  );
}
