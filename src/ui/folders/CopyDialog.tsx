// A followed file is never rewritten, so one of its references can be edited only as a copy.

import { type ReactElement, useState } from 'react';
import type { RecordRef } from '../../library/record-refs.ts';
import { openDialog } from '../app/dialogs.tsx';
import { worker } from '../bridge/worker.ts';
import { Button } from '../components/controls.tsx';
import { Dialog } from '../components/Dialog.tsx';
import { useAction } from '../components/Failure.tsx';
import { confirmBreaking } from '../editing/BrokenDialog.tsx';
import { Destination, likelyDatabase } from '../editing/Destination.tsx';

interface CopyProps {
  record: RecordRef;
  source: string;
  onClose(copy?: RecordRef): void;
}

function CopyDialog({ record, source, onClose }: CopyProps): ReactElement {
  const [file, setFile] = useState(() => likelyDatabase());
  const { run, error } = useAction();
  return (
    <Dialog
      title="Copy this reference to a refer database?"
      onClose={() => onClose()}
      onSubmit={() =>
        run(async () => onClose(await worker.editing.add(record.text, file.trim(), confirmBreaking)))
      }
      submit="Copy and edit"
      error={error}
      actions={<Button onClick={() => onClose()}>Cancel</Button>}
    >
      <p>
        It comes from <code>{source}</code>, which is followed and never rewritten. Change it in the program
        that writes that file, or edit a copy. The original stays, so a search of both files will find the
        two.
      </p>
      <Destination label="Copy to" value={file} onChange={setFile} />
    </Dialog>
  );
}

/** Gives the copy, if one was made. */
export function offerCopy(record: RecordRef, source: string): Promise<RecordRef | undefined> {
  return openDialog((close) => <CopyDialog record={record} source={source} onClose={close} />);
}
