import { resolve } from 'node:path';
import type { Context } from '../commands/command.ts';
import { InputError } from '../core/diagnostic.ts';
import { flush, isTerminal } from './stdio.ts';

async function runEditor(editor: string, file: string): Promise<void> {
  const { spawnSync } = await import('node:child_process');
  flush();
  // An interrupt reaches both programs, and is meant for the editor.
  const ignore = (): void => {};
  process.on('SIGINT', ignore);
  // A whole path cannot be taken for an option.
  const { error } = spawnSync(editor, [resolve(file)], { stdio: 'inherit' });
  process.off('SIGINT', ignore);
  if (!error) return;
  const cause = (error as NodeJS.ErrnoException).code === 'ENOENT' ? 'it is not installed' : error.message;
  throw new InputError('no-editor', `cannot start ${editor}: ${cause}`);
}

/** Runs editors, if there is a terminal for them. */
export function editor(): Context['edit'] {
  return isTerminal(0) && isTerminal(1) ? runEditor : undefined;
}
