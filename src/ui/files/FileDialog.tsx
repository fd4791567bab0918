import { type ReactElement, useState } from 'react';
import type { Encoding } from '../../core/text/encoding.ts';
import { FILE_KINDS } from '../../library/page/files.ts';
import { plural } from '../../library/page/text.ts';
import type { FileKind } from '../../library/state.ts';
import { useFiles } from '../bridge/status.ts';
import { useQuery } from '../bridge/use-query.ts';
import { worker } from '../bridge/worker.ts';
import { Dialog } from '../components/Dialog.tsx';
import { EncodingSelect } from './EncodingSelect.tsx';
import { KIND_NAMES, sizeText } from './words.ts';

const TWO_CODES =
  'Some of these characters have two codes in this encoding, and a download will have the usual one. If the text looks wrong, undo this before you try another.';

/** How a file is read: its kind and encoding, with a sample to judge them by. A change applies at once. */
export function FileDialog({ name, onClose }: { name: string; onClose(): void }): ReactElement | null {
  const file = useFiles().find((each) => each.name === name);
  const [problem, setProblem] = useState('');
  const { data: sample } = useQuery(() => worker.files.sample(name), [name, file?.revision]);
  if (!file) return null;
  const reinterpret = (kind: FileKind, encoding: Encoding): void => {
    worker.files.reinterpret(name, kind, encoding).then(
      (isExact) => setProblem(isExact ? '' : TWO_CODES),
      (error: Error) => setProblem(error.message),
    );
  };
  return (
    <Dialog title={name} onClose={onClose}>
      <p className="muted">
        {sizeText(file.size)}, {plural(file.lines, 'line')}
        {file.kind === 'database' && `, ${plural(file.records, 'record')}`}
      </p>
      <div className="row">
        <label className="field">
          <span>Kind</span>
          <select
            value={file.kind}
            data-autofocus
            onChange={(event) => reinterpret(event.target.value as FileKind, file.encoding)}
          >
            {FILE_KINDS.map((kind) => (
              <option key={kind} value={kind}>
                {KIND_NAMES[kind].one}
              </option>
            ))}
          </select>
        </label>
        <EncodingSelect
          label={file.guessed ? 'Encoding (a guess)' : 'Encoding'}
          value={file.encoding}
          onChange={(encoding) => reinterpret(file.kind, encoding)}
        />
      </div>
      {problem && (
        <p className="error" role="alert">
          {problem}
        </p>
      )}
      {file.kind !== 'index' && <pre className="source">{sample}</pre>}
    </Dialog>
  );
}
