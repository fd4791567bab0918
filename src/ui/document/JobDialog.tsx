import { type KeyboardEvent, type ReactElement, useLayoutEffect, useRef, useState } from 'react';
import type { Operand } from '../../library/documents/job.ts';
import { optionsText } from '../../library/page/documents.ts';
import { openDialog } from '../app/dialogs.tsx';
import { useFiles } from '../bridge/status.ts';
import { Button } from '../components/controls.tsx';
import { Dialog } from '../components/Dialog.tsx';
import { IconButton } from '../components/Icon.tsx';
import type { DocumentSession } from './document-session.ts';
import './dialogs.css';
import { isEditable } from './use-open-file.ts';

/** An operand with an identity, since a job may read a file twice. */
type Row = Operand & { key: string };

function JobDialog({
  operands,
  onClose,
}: {
  operands: Operand[];
  onClose(paths?: string[]): void;
}): ReactElement {
  const [rows, setRows] = useState<Row[]>(() =>
    operands.map((operand, at) => ({ ...operand, key: `/${at}` })),
  );
  const [filter, setFilter] = useState('');
  const list = useRef<HTMLOListElement>(null);
  const focused = useRef<Element>(null);
  const others = useFiles()
    .filter(
      (file) => isEditable(file) && file.name.includes(filter) && !rows.some((row) => row.file === file.name),
    )
    .map(({ name }) => name);
  const add = (names: string[]): void =>
    setRows([...rows, ...names.map((name) => ({ path: name, file: name, key: name }))]);
  const move = (from: number, to: number): void => {
    focused.current = document.activeElement;
    setRows(rows.toSpliced(from, 1).toSpliced(Math.max(to, 0), 0, ...rows.slice(from, from + 1)));
  };
  const moveByKey = (event: KeyboardEvent, at: number): void => {
    const to = { ArrowUp: at - 1, ArrowDown: at + 1, Home: 0, End: rows.length }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    move(at, to);
  };
  // An element that is moved loses the focus, as does a button that goes with its row.
  useLayoutEffect(() => {
    if (focused.current instanceof HTMLElement) focused.current.focus();
    else if (document.activeElement === document.body) list.current?.focus();
    focused.current = null;
  });
  return (
    <Dialog
      title="Files of this paper"
      wide
      onClose={() => onClose()}
      onSubmit={() => onClose(rows.map(({ path }) => path))}
      submit="Use these files"
    >
      <p className="muted">
        refer reads these files in order, as one paper. The arrow keys, Home and End move a row. You can also
        type the names in Options, or paste a whole command there.
      </p>
      <div className="job-lists">
        <div>
          <div className="bar">
            <h3 className="eyebrow">In the paper</h3>
            <Button className="quiet push" onClick={() => setRows([])}>
              Take all out
            </Button>
          </div>
          <ol ref={list} className="job-list" aria-label="In the paper" tabIndex={-1}>
            {rows.map(({ key, path, file }, at) => (
              <li key={key} onKeyDown={(event) => moveByKey(event, at)}>
                <code className={file ? undefined : 'error'}>
                  {file ? path : `${path} (not in the library)`}
                </code>
                <IconButton icon="up" label={`Move ${path} up`} onClick={() => move(at, at - 1)} />
                <IconButton icon="down" label={`Move ${path} down`} onClick={() => move(at, at + 1)} />
                <IconButton
                  icon="close"
                  label={`Take ${path} out`}
                  onClick={() => setRows(rows.toSpliced(at, 1))}
                />
              </li>
            ))}
          </ol>
        </div>
        <div>
          <div className="bar">
            <input
              aria-label="Filter by name"
              placeholder="Filter by name"
              title="Enter puts in all that it finds"
              data-autofocus
              value={filter}
              onKeyDown={(event) => {
                if (event.key !== 'Enter' || filter === '') return;
                event.preventDefault();
                add(others);
                setFilter('');
              }}
              onChange={(event) => setFilter(event.target.value)}
            />
            <Button className="push" onClick={() => add(others)}>
              Put in all {others.length}
            </Button>
          </div>
          <ul className="job-list" aria-label="Other files">
            {others.map((name) => (
              <li key={name}>
                <code>{name}</code>
                <IconButton icon="plus" label={`Put ${name} in`} onClick={() => add([name])} />
              </li>
            ))}
          </ul>
        </div>
      </div>
    </Dialog>
  );
}

/** Lets the user choose and order the files that a job reads. */
export async function chooseJobFiles({ job, plan, setJob }: DocumentSession): Promise<void> {
  const paths = await openDialog<string[] | undefined>((close) => (
    <JobDialog operands={plan.operands} onClose={close} />
  ));
  if (!paths) return;
  const isJustItself = paths.length === 1 && plan.folder.resolve(paths[0] ?? '') === job.document;
  setJob({ options: optionsText(plan.args.options, isJustItself ? [] : paths) });
}
