import { type KeyboardEvent, type ReactElement, useEffect, useLayoutEffect, useRef, useState } from 'react';
import { shellWord } from '../../library/page/text.ts';
import { setParams, useParams } from '../app/route.ts';
import { useFiles } from '../bridge/status.ts';
import { useStore } from '../bridge/store.ts';
import { Button } from '../components/controls.tsx';
import './console.css';
import { Prompt } from './Prompt.tsx';
import { consoleStore, interrupt } from './session.ts';

function Introduction({ onPick }: { onPick(line: string): void }): ReactElement {
  const name = useFiles('database')[0]?.name;
  const database = shellWord(name ?? 'refs');
  const examples: [line: string, meaning: string][] = [
    ['help', 'list the commands'],
    [`lookbib ${database}`, 'search, a query a line; Ctrl+D ends'],
    [`sortbib ${database} | roffbib`, 'print a sorted bibliography'],
    [`mkey ${database} | head`, 'see the keys that an index is made of'],
    [`convert --to bibtex ${database} > export.bib`, 'write a file; Undo takes it back'],
  ];
  return (
    <div className="console-introduction">
      <p className="reading">
        The tools of Lesk’s and Tuthill’s papers, over the files of your library, with pipes, redirection and
        globs. Tab completes, and ↑ recalls.
      </p>
      <dl>
        {examples.slice(0, name ? undefined : 1).map(([line, meaning]) => (
          <div key={line}>
            <dt>
              <Button className="quiet mono" onClick={() => onPick(line)}>
                {line}
              </Button>
            </dt>
            <dd className="muted">{meaning}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}

export function ConsoleTab(): ReactElement {
  const { entries, phase } = useStore(consoleStore);
  const [text, setText] = useState('');
  const box = useRef<HTMLTextAreaElement>(null);
  const log = useRef<HTMLDivElement>(null);
  const { command } = useParams('console');
  useEffect(() => {
    if (!command) return;
    // It is only offered: a link must not be able to run anything.
    setText(command);
    setParams('console', { command: undefined });
    box.current?.focus();
  }, [command]);
  useLayoutEffect(() => {
    if (entries.length > 0) log.current?.scrollTo({ top: log.current.scrollHeight });
  }, [entries]);
  const pick = (line: string): void => {
    setText(line);
    box.current?.focus();
  };
  const onKeyDown = ({ key, ctrlKey }: KeyboardEvent): void => {
    const isCopying = box.current?.selectionStart !== box.current?.selectionEnd || String(getSelection());
    if (key === 'c' && ctrlKey && phase !== 'idle' && !isCopying) interrupt();
  };
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: Ctrl+C works wherever the focus is within it
    <div className="fill" onKeyDown={onKeyDown}>
      {entries.length === 0 && <Introduction onPick={pick} />}
      <div
        ref={log}
        className="console-log scrolls"
        role="log"
        aria-label="Output"
        aria-busy={phase === 'running'}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
        tabIndex={0}
      >
        {entries.map(({ id, stream, text: printed }) => (
          <pre key={id} data-stream={stream}>
            {printed}
          </pre>
        ))}
      </div>
      <Prompt text={text} setText={setText} box={box} />
    </div>
  );
}
