import { type KeyboardEvent, type ReactElement, type RefObject, useRef } from 'react';
import { reportError } from '../app/notices.ts';
import { useSetting } from '../bridge/settings.ts';
import { useStore } from '../bridge/store.ts';
import { worker } from '../bridge/worker.ts';
import { Button } from '../components/controls.tsx';
import { clear, consoleStore, enter, interrupt, log } from './session.ts';

const NO_HISTORY: string[] = [];
const HISTORY_LENGTH = 200;

interface PromptProps {
  text: string;
  setText(text: string): void;
  box: RefObject<HTMLTextAreaElement | null>;
}

/** The command line, with history and completion. While a tool asks for input, what is typed goes to it. */
export function Prompt({ text, setText, box }: PromptProps): ReactElement {
  const { phase, prompt } = useStore(consoleStore);
  const [history, setHistory] = useSetting('console-history', NO_HISTORY);
  const recalled = useRef({ back: 0, draft: '' });

  const submit = (): void => {
    if (phase === 'idle' && text.trim())
      setHistory([...history.filter((old) => old !== text), text].slice(-HISTORY_LENGTH));
    const lines = text.replace(/\n$/, '').split('\n');
    enter(...lines.map((line) => ({ line })));
    recalled.current.back = 0;
    setText('');
  };
  const recall = (step: number): void => {
    const { back, draft } = recalled.current;
    const to = Math.max(0, Math.min(back + step, history.length));
    recalled.current = { back: to, draft: back === 0 ? text : draft };
    setText(to === 0 ? recalled.current.draft : String(history.at(-to)));
  };
  const complete = async (field: HTMLTextAreaElement): Promise<void> => {
    const before = text.slice(0, field.selectionStart);
    const { line, choices } = await worker.console.complete(before);
    if (field.value !== text) return;
    if (line === before && choices.length > 1) log({ stream: 'remark', text: choices.join('  ') });
    field.setRangeText(line, 0, before.length, 'end');
    setText(field.value);
  };
  const actionOf = (event: KeyboardEvent<HTMLTextAreaElement>): (() => void) | undefined => {
    const { key, ctrlKey, shiftKey, currentTarget: field } = event;
    const isCommand = phase !== 'asking' && !text.includes('\n');
    if (key === 'Enter' && !shiftKey) return submit;
    if (key === 'ArrowUp' && isCommand) return () => recall(1);
    if (key === 'ArrowDown' && isCommand) return () => recall(-1);
    // On an empty line Tab moves on, so the keyboard is never trapped here.
    if (key === 'Tab' && !shiftKey && isCommand && text !== '')
      return () => complete(field).catch(reportError);
    if (!ctrlKey) return undefined;
    if (key === 'l') return clear;
    return key === 'd' ? () => enter('end') : undefined;
  };
  const press = (action: () => void): void => {
    action();
    box.current?.focus();
  };

  return (
    <div className="console-prompt row">
      <span id="console-prompt" className="console-sign">
        {phase === 'idle' ? '$' : phase === 'running' ? '…' : prompt.trim() || 'input:'}
      </span>
      <textarea
        ref={box}
        aria-label="Command"
        aria-describedby="console-prompt"
        data-primary
        rows={Math.min(text.split('\n').length, 6)}
        value={text}
        spellCheck={false}
        autoCapitalize="off"
        autoCorrect="off"
        enterKeyHint="send"
        onChange={(event) => setText(event.target.value)}
        onKeyDown={(event) => {
          const action = event.nativeEvent.isComposing ? undefined : actionOf(event);
          if (action) event.preventDefault();
          action?.();
        }}
      />
      {phase !== 'idle' && (
        <div className="row" data-running={phase === 'running'}>
          {phase === 'running' && <progress aria-label="Running" />}
          <Button title="Ctrl+C" onClick={() => press(interrupt)}>
            Stop
          </Button>
        </div>
      )}
      {phase === 'asking' ? (
        <Button title="Ctrl+D" onClick={() => press(() => enter('end'))}>
          End input
        </Button>
      ) : (
        <Button onClick={submit}>Run</Button>
      )}
    </div>
  );
}
