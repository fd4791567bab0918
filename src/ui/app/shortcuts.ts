import { undoOrRedo } from './history.ts';
import { reportError } from './notices.ts';
import { navigate, TAB_NAMES } from './route.ts';

/** How long a tab may take to load and still be given the focus, in milliseconds. */
const LOADING_TIME = 5000;

export function openHelp(): void {
  import('./HelpDialog.tsx').then((help) => help.openHelp(), reportError);
}

/** Whether keys are going into a text field, where they have their usual meaning. */
export function isTyping(event: Event): boolean {
  const [target] = event.composedPath();
  if (!(target instanceof HTMLElement)) return false;
  return (
    target.isContentEditable ||
    target.matches('textarea, select, input:not([type=checkbox], [type=radio], [type=file])')
  );
}

/** Goes to a tab, and focuses its `[data-primary]` control once it is drawn. */
function goTo(tab: (typeof TAB_NAMES)[number]): void {
  navigate(tab);
  const button = document.getElementById(`tab-${tab}`);
  button?.focus();
  const deadline = Date.now() + LOADING_TIME;
  const focusPrimary = (): void => {
    if (document.activeElement !== button || Date.now() > deadline) return;
    document.querySelector<HTMLElement>(`#panel-${tab} [data-primary]`)?.focus();
    requestAnimationFrame(focusPrimary);
  };
  requestAnimationFrame(focusPrimary);
}

function actionOf(event: KeyboardEvent): (() => void) | undefined {
  const { key, code, altKey, shiftKey } = event;
  const hasCommand = event.ctrlKey || event.metaKey;
  // On a Mac, Option and a digit types a character, such as the `[` that a citation needs.
  const isDigit = /^\d$/.test(key) || !isTyping(event);
  const tab =
    altKey && !hasCommand && isDigit ? TAB_NAMES[Number(/^Digit(\d)$/.exec(code)?.[1]) - 1] : undefined;
  if (tab) return () => goTo(tab);
  if (isTyping(event) || altKey) return undefined;
  if (hasCommand && key.toLowerCase() === 'z') return () => undoOrRedo(shiftKey ? 'redo' : 'undo');
  if (hasCommand) return key === 'y' ? () => undoOrRedo('redo') : undefined;
  if (key === '/') return () => goTo('library');
  return key === '?' ? openHelp : undefined;
}

/** The keys that work in every tab. */
export function handleShortcut(event: KeyboardEvent): void {
  if (event.defaultPrevented || document.querySelector('dialog[open]')) return;
  const action = actionOf(event);
  if (!action) return;
  event.preventDefault();
  action();
}
