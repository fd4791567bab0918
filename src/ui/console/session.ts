import type { Printed } from '../../library/console/screen.ts';
import type { Reply } from '../../library/services/console.ts';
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

function converse(printed: Printed[], prompt: string): Promise<Reply> {
  log(...printed);
  update({ phase: 'asking', prompt });
  return new Promise((resolve) => {
    answer = resolve;
    advance();
  });
}

async function run(line: string): Promise<void> {
  log({ stream: 'command', text: line });
  update({ phase: 'running' });
  try {
    const { printed, status } = await worker.console.run(line, converse);
    log(...printed);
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
    const typed = typeof reply === 'object' ? reply.line : reply === 'end' ? '^D' : '^C';
    log({ stream: 'reply', text: prompt + typed });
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

/** Enters lines, the end of input, or an interruption, which also drops what was typed ahead. */
export function enter(...replies: Reply[]): void {
  typedAhead = replies.includes('interrupt') ? ['interrupt'] : [...typedAhead, ...replies];
  advance();
}
