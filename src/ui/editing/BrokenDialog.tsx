import type { ReactElement } from 'react';
import type { BrokenCitation } from '../../library/documents/broken.ts';
import { plural } from '../../library/page/text.ts';
import { openDialog } from '../app/dialogs.tsx';
import { Button } from '../components/controls.tsx';
import { Diagnostics } from '../components/Diagnostics.tsx';
import { Dialog } from '../components/Dialog.tsx';

const OUTCOMES: Readonly<Record<BrokenCitation['outcome'], string>> = {
  unresolved: 'would find nothing',
  ambiguous: 'would find more than one reference',
  different: 'would cite another work',
};

export function BrokenList({ broken }: { broken: readonly BrokenCitation[] }): ReactElement {
  const items = broken.map(({ document, line, query, outcome }) => ({
    file: document,
    line,
    severity: 'warning' as const,
    code: outcome,
    message: `“${query.trim()}” ${OUTCOMES[outcome]}`,
  }));
  return <Diagnostics label="Citations that would break" items={items} />;
}

/** What the worker calls back before a change that breaks citations. */
export function confirmBreaking(broken: BrokenCitation[]): Promise<boolean> {
  return openDialog<boolean>((close) => (
    <Dialog
      holdsWork
      title={`This would break ${plural(broken.length, 'citation')}`}
      onClose={() => close(false)}
      onSubmit={() => close(true)}
      submit="Continue anyway"
      actions={
        <Button data-autofocus onClick={() => close(false)}>
          Go back
        </Button>
      }
    >
      <BrokenList broken={broken} />
      <p className="muted">If you continue, Undo takes the change back.</p>
    </Dialog>
  ));
}
