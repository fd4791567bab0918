import type { RecordRef } from '../../library/record-refs.ts';
import { copyText } from '../app/transfer.ts';
import { worker } from '../bridge/worker.ts';

const INLINE = 'No query finds this record alone, so the record itself was copied';

export function copyCitation(record: RecordRef): void {
  const citation = worker.search.cite(record);
  // A failure is reported by way of the text.
  const done = citation.then(
    ({ isInline }) => (isInline ? INLINE : 'Citation copied'),
    () => '',
  );
  copyText(
    citation.then(({ text }) => text),
    done,
  );
}
