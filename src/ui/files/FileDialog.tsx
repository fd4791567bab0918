import { type ReactElement, useState } from 'react';
import type { Encoding } from '../../core/text/encoding.ts';
import { FILE_KINDS } from '../../library/page/files.ts';
import { ENCODINGS, plural } from '../../library/page/text.ts';
import type { FileKind } from '../../library/state.ts';
import { useFiles } from '../bridge/status.ts';
import { useQuery } from '../bridge/use-query.ts';
import { worker } from '../bridge/worker.ts';
import { SelectField } from '../components/controls.tsx';
import { Dialog } from '../components/Dialog.tsx';
import { Failure } from '../components/Failure.tsx';
import { KIND_NAMES, sizeText } from './words.ts';

const TWO_CODES =
  'Some of these characters have two codes in this encoding, and a download will have the usual one. If the text looks wrong, undo this before you try another.';

/** How a file is read: its kind and encoding, with a sample to judge them by. A change applies at once. */
export function FileDialog({ name, onClose }: { name: string; onClose(): void }): ReactElement | null {
  const file = useFiles().find((each) => each.name === name);
  const [problem, setProblem] = useState<Error>();
  const { data: sample } = useQuery(() => worker.files.sample(name), [name, file?.revision]);
  if (!file) return null;
  const reinterpret = (kind: FileKind, encoding: Encoding): void => {
    worker.files
      .reinterpret(name, kind, encoding)
      .then((isExact) => setProblem(isExact ? undefined : new Error(TWO_CODES)), setProblem);
  };
  return (
    <Dialog title={name} onClose={onClose}>
      <p className="muted">
        {sizeText(file.size)}, {plural(file.lines, 'line')}
        {file.kind === 'database' && `, ${plural(file.records, 'record')}`}
      </p>
      <div className="row">
        <SelectField
          label="Kind"
          value={file.kind}
          options={FILE_KINDS.map((kind) => [kind, KIND_NAMES[kind].one])}
          data-autofocus
          onChange={(kind) => reinterpret(kind, file.encoding)}
        />
        <SelectField
          options={ENCODINGS}
          label={file.guessed ? 'Encoding (a guess)' : 'Encoding'}
          value={file.encoding}
          onChange={(encoding) => reinterpret(file.kind, encoding)}
        />
      </div>
      <Failure error={problem} />
      {file.kind !== 'index' && <pre className="source">{sample}</pre>}
    </Dialog>
  );
}
