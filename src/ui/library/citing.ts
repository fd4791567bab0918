import type { RecordRef } from '../../library/places.ts';
import { reportError } from '../app/notices.ts';
import { copyText } from '../app/transfer.ts';
import { worker } from '../bridge/worker.ts';

export function copyCitation(record: RecordRef): void {
  worker.search.cite(record).then(({ text, isInline }) => {
    copyText(
      text,
      isInline ? 'No query finds this record alone, so the record itself was copied' : 'Citation copied',
    );
  }, reportError);
}
