import type { Printed } from '../../library/console/screen.ts';
import { reportError } from '../app/notices.ts';
import { Store } from '../bridge/store.ts';
import { worker } from '../bridge/worker.ts';

export interface Entry {
  id: number;
  /** What the user typed, what a tool printed, or a remark of the Console's own. */
  stream: Printed['stream'] | 'command' | 'reply' | 'remark';
  text: string;
}

export interface ConsoleState {
  entries: readonly Entry[];
  /** `asking` while a tool waits for a line of input. */
  phase: 'idle' | 'running' | 'asking';
  prompt: string;
}

/** A line that was typed, or the end of the input (Ctrl+D). */
type Reply = { line: string } | 'end';

/** How many characters the log keeps. */
const SCROLLBACK = 600_000;

export const consoleStore = new Store<ConsoleState>({ entries: [], phase: 'idle', prompt: '' });
let lastId = 0;
let answer: ((reply: Reply) => void) | undefined;
/** Lines that were typed or pasted before anything asked for them. */
let typedAhead: Reply[] = [];

function update(changes: Partial<ConsoleState>): void {
  consoleStore.set({ ...consoleStore.get(), ...changes });
}

export function log(...added: Omit<Entry, 'id'>[]): void {
  const entries = [...consoleStore.get().entries, ...added.map((entry) => ({ ...entry, id: ++lastId }))];
  let size = 0;
  const tooOld = entries.findLastIndex(({ text }) => {
    size += text.length + 100;
    return size > SCROLLBACK;
  });
  update({ entries: entries.slice(tooOld + 1) });
}

export function clear(): void {
  update({ entries: [] });
}

function ask(prompt: string): Promise<string | undefined> {
  update({ phase: 'asking', prompt });
  return new Promise((resolve) => {
    answer = (reply) => resolve(reply === 'end' ? undefined : reply.line);
    advance();
  });
}

async function run(line: string): Promise<void> {
  log({ stream: 'command', text: line });
  update({ phase: 'running' });
  try {
    const status = await worker.console.run(line, async (printed) => log(...printed), ask);
    if (status !== 0) log({ stream: 'remark', text: `exit status ${status}` });
  } catch (error) {
    log({ stream: 'messages', text: (error as Error).message });
  }
  answer = undefined;
  update({ phase: 'idle', prompt: '' });
  advance();
}

/** Hands the next line to whoever waits for one: a tool, or else the Console itself. */
function advance(): void {
  const { phase, prompt } = consoleStore.get();
  const reply = phase === 'running' ? undefined : typedAhead.shift();
  if (reply === undefined) return;
  if (answer) {
    log({ stream: 'reply', text: prompt + (reply === 'end' ? '^D' : reply.line) });
    update({ phase: 'running' });
    answer(reply);
    answer = undefined;
  } else if (typeof reply === 'object' && reply.line.trim() !== '' && reply.line.trim() !== 'clear') {
    void run(reply.line);
  } else {
    if (typeof reply === 'object' && reply.line.trim() === 'clear') clear();
    advance();
  }
}

export function enter(...replies: Reply[]): void {
  typedAhead = [...typedAhead, ...replies];
  advance();
}

/** Stops the line that is running, and drops what was typed ahead. */
export function interrupt(): void {
  const { phase, prompt } = consoleStore.get();
  [typedAhead, answer] = [[], undefined];
  log({ stream: 'reply', text: `${phase === 'asking' ? prompt : ''}^C` });
  update({ phase: 'running' });
  worker.console.stop().catch(reportError);
}
