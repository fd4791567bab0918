import type { ReactElement } from 'react';
import { numberText } from '../../library/page/text.ts';
import type { RecordRef } from '../../library/record-refs.ts';
import { navigate } from '../app/route.ts';
import { useStatus } from '../bridge/status.ts';
import { useQuery } from '../bridge/use-query.ts';
import { worker } from '../bridge/worker.ts';
import { Button } from '../components/controls.tsx';

const MOST_LINES = 12;

/** The library's documents that cite a record, with a way to each citation. */
export function CitedIn({ record }: { record: RecordRef }): ReactElement | null {
  const version = useStatus((status) => status.version);
  const { data = [], isStale } = useQuery(
    () => worker.search.citing(record),
    [record.file, record.start, version],
  );
  if (data.length === 0) return null;
  const open = (file: string, line?: number): void => navigate('document', { file, line: String(line) });
  return (
    <div className={isStale ? 'pane-part stale' : 'pane-part'}>
      <h3 className="eyebrow">Cited in</h3>
      {data.map(({ file, lines }) => (
        <p key={file} className="cited-in">
          <Button className="link" onClick={() => open(file, lines[0])}>
            {file}, line {numberText(lines[0] ?? 1)}
          </Button>
          {lines.slice(1, MOST_LINES).map((line) => (
            <Button
              key={line}
              className="link"
              aria-label={`${file}, line ${line}`}
              onClick={() => open(file, line)}
            >
              {numberText(line)}
            </Button>
          ))}
          {lines.length > MOST_LINES && '…'}
        </p>
      ))}
    </div>
  );
}
