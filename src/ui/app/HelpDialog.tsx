import type { ReactElement } from 'react';
import { VERSION } from '../../core/version.ts';
import { Dialog } from '../components/Dialog.tsx';
import { openDialog } from './dialogs.tsx';

const SHORTCUTS: Readonly<Record<string, readonly [keys: string, action: string][]>> = {
  Everywhere: [
    ['Alt+1 … Alt+5', 'Go to a tab'],
    ['/', 'Search the library'],
    ['Ctrl+Z', 'Undo a change to the library'],
    ['Ctrl+Shift+Z', 'Redo it'],
    ['?', 'Show this list'],
  ],
};

function HelpDialog({ onClose }: { onClose(): void }): ReactElement {
  return (
    <Dialog title="Keyboard shortcuts" onClose={onClose}>
      {Object.entries(SHORTCUTS).map(([place, rows]) => (
        <table key={place} className="shortcuts">
          <caption className="eyebrow">{place}</caption>
          <tbody>
            {rows.map(([keys, action]) => (
              <tr key={keys}>
                <th scope="row">
                  <kbd>{keys}</kbd>
                </th>
                <td>{action}</td>
              </tr>
            ))}
          </tbody>
        </table>
      ))}
      <p className="muted">On a Mac, ⌘ stands for Ctrl. Refer Workbench {VERSION}.</p>
    </Dialog>
  );
}

export function openHelp(): void {
  void openDialog((close) => <HelpDialog onClose={close} />);
}
