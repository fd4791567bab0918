import type { ReactElement } from 'react';
import { VERSION } from '../../library/page/files.ts';
import { Dialog } from '../components/Dialog.tsx';
import { CslCredit, OutsideLink } from './CslCredit.tsx';
import { openDialog } from './dialogs.tsx';

const CHAPTERS = [
  ['manual/index.html', 'Start: from a folder to a PDF'],
  ['manual/search.html', 'Searching the library'],
  ['manual/editing.html', 'Adding and tidying references'],
  ['manual/documents.html', 'Writing and citing'],
  ['manual/styles.html', 'Journals’ styles'],
  ['manual/import-export.html', 'Import and export'],
  ['manual/storage.html', 'Storage and backups'],
  ['manual/index.html#contents', 'All of the manual'],
] as const;

const SHORTCUTS: Readonly<Record<string, readonly [keys: string, action: string][]>> = {
  Everywhere: [
    ['Alt+1 … Alt+5', 'Go to a tab'],
    ['/', 'Search the library'],
    ['Ctrl+Z', 'Undo a change to the library'],
    ['Ctrl+Shift+Z', 'Redo it'],
    ['?', 'Show this help'],
  ],
  'Library results': [
    ['↓', 'From the search box, go to the results'],
    ['Enter', 'Copy the citation'],
    ['E', 'Edit the reference'],
    ['T', 'Tag it, or the selection'],
    ['Delete', 'Delete it, or the selection'],
    ['Space', 'Select it; Shift and an arrow selects a run'],
    ['Ctrl+A', 'Select all'],
    ['Esc', 'Select none, then back to the search box'],
  ],
  'Reference form': [
    ['Ctrl+Enter', 'Save'],
    ['Ctrl+Shift+Enter', 'Save, and add another'],
    ['Shift+Enter', 'Add an author or editor'],
    ['Alt+↑ Alt+↓', 'Move a name'],
  ],
  Bibliography: [['Ctrl+P', 'Print the whole list']],
  Document: [
    ['Ctrl+K', 'Insert a citation'],
    ['Ctrl+Space', 'Offer works or commands'],
    ['Ctrl+F', 'Find and replace'],
    ['Tab', 'Leave the editor'],
  ],
  Console: [
    ['Tab', 'Complete a command, flag or file name'],
    ['↑ ↓', 'Recall a command'],
    ['Ctrl+D', 'End a tool’s input'],
    ['Ctrl+C', 'Stop a tool'],
    ['Ctrl+L', 'Clear the screen'],
  ],
};

function HelpDialog({ onClose }: { onClose(): void }): ReactElement {
  return (
    <Dialog title="Help and keyboard shortcuts" onClose={onClose}>
      <h3 className="eyebrow">Manual</h3>
      <ul className="manual-links reading">
        {CHAPTERS.map(([href, name]) => (
          <li key={href}>
            <OutsideLink href={href}>{name}</OutsideLink>
          </li>
        ))}
      </ul>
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
      <p className="muted">On a Mac, ⌘ stands for Ctrl, except in the Console.</p>
      <h3 className="eyebrow">About</h3>
      <p>
        Refer Workbench {VERSION} has the MIT licence, and{' '}
        <OutsideLink href="licenses.txt">its libraries’ licences</OutsideLink> are listed. <CslCredit />
      </p>
    </Dialog>
  );
}

export function openHelp(): void {
  void openDialog((close) => <HelpDialog onClose={close} />);
}
