import { currentStatus } from '../bridge/status.ts';
import { worker } from '../bridge/worker.ts';
import { notify, reportError } from './notices.ts';

/** Undoes or redoes the last change to the library; with `only`, just if it is still that one. */
export function undoOrRedo(direction: 'undo' | 'redo', only?: string): void {
  worker.session.undoOrRedo(direction, only).then((label) => {
    if (label === undefined) notify(`Nothing to ${direction}`);
    else notify(`${direction === 'undo' ? 'Undone' : 'Redone'}: ${label}`);
  }, reportError);
}

/** Tells of a change that has just been made, and offers to undo it. */
export function notifyUndoable(text: string): void {
  const { undo } = currentStatus();
  notify(text, { label: 'Take back', run: () => undoOrRedo('undo', undo) });
}
