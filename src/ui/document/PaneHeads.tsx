import type { ReactElement } from 'react';
import { Button } from '../components/controls.tsx';
import { Icon } from '../components/Icon.tsx';
import { Menu } from '../components/Menu.tsx';
import { copyPaper, copyRoff, exportCited, exportHtml } from './actions.ts';
import { insertCitation } from './CiteDialog.tsx';
import type { DocumentSession } from './document-session.ts';
import { printProof } from './printing.ts';
import { showOutput, showSource, useViews } from './views.ts';

/** The row above the panes: citing, the choice of view, and the ways to take the finished paper away. */
export function PaneHeads({ session }: { session: DocumentSession }): ReactElement {
  const { front } = useViews();
  const exports = [
    { label: 'Copy as rich text', run: () => copyPaper(session) },
    { label: 'Export HTML', run: () => exportHtml(session) },
    { label: 'Copy roff', run: () => copyRoff(session) },
    { label: 'Cited records, as a database', run: () => exportCited(session) },
  ];
  return (
    <>
      <div className="document-head bar source-head">
        <h2 className="eyebrow">Source</h2>
        <Button className="push" title="Ctrl+K" onClick={() => insertCitation(session)}>
          <Icon name="plus" /> Cite
        </Button>
      </div>
      <div className="document-head bar view-switch">
        <Button className="quiet phone-only" aria-pressed={front === 'source'} onClick={showSource}>
          Source
        </Button>
        <Button className="quiet" aria-pressed={front === 'proof'} onClick={() => showOutput('proof')}>
          Proof
        </Button>
        <Button className="quiet" aria-pressed={front === 'roff'} onClick={() => showOutput('roff')}>
          Processed roff
        </Button>
      </div>
      <div className="document-head bar paper-exports">
        <Button aria-label="Print or save as PDF" onClick={() => printProof()}>
          <span className="long-name">Print or save as PDF</span>
          <span className="short-name">PDF</span>
        </Button>
        <Menu label="Other formats" className="quiet" items={exports}>
          <span className="long-name">Other formats</span> <Icon name="down" />
        </Menu>
      </div>
    </>
  );
}
