import type { ReactElement } from 'react';
import { useStatus } from '../bridge/status.ts';
import { useQuery } from '../bridge/use-query.ts';
import { worker } from '../bridge/worker.ts';
import { Button } from '../components/controls.tsx';
import { Spans } from '../components/Spans.tsx';
import { downloadFile, openText } from '../files/file-actions.tsx';

/** The selected document, with the lines that have the words of a search. */
export function TextPane({ file, text }: { file: string; text: string }): ReactElement {
  const version = useStatus((status) => status.version);
  const { data: passages = [] } = useQuery(() => worker.search.passages(text, file), [text, file, version]);
  return (
    <>
      <h2>{file}</h2>
      <div className="row">
        <Button className="primary" onClick={() => openText(file)}>
          Open
        </Button>
        <Button onClick={() => downloadFile(file)}>Download</Button>
      </div>
      <ol className="passages" aria-label="Lines with the words">
        {passages.map(({ line, spans }, at) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: a very long line may give several
          <li key={at} value={line}>
            <Spans spans={spans} />
          </li>
        ))}
      </ol>
    </>
  );
}
