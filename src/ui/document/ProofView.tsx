import { memo, type ReactElement, useDeferredValue } from 'react';
import { plural } from '../../library/page/text.ts';
import { useQuery } from '../bridge/use-query.ts';
import { worker } from '../bridge/worker.ts';
import { Diagnostics } from '../components/Diagnostics.tsx';
import { Blocks } from '../formatted/Blocks.tsx';
import type { DocumentSession } from './document-session.ts';

const SteadyBlocks = memo(Blocks);

/** The paper as it will read, with its labels linked to their references. */
export function ProofView({ session }: { session: DocumentSession }): ReactElement {
  const { data, error } = useQuery(() => worker.documents.proof(session.job), [session.version]);
  // Drawing a long paper gives way to typing.
  const { blocks = [], footnotes = [], diagnostics = [], isCut = false } = useDeferredValue(data) ?? {};
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
    <section className="document-view proof" aria-label="Proof" tabIndex={0}>
      <p className="proof-caution muted">
        This is a proof. Lines, pages, tables and equations are left to groff.
      </p>
      {error && <p className="error">{error.message}</p>}
      <div className="reading">
        <SteadyBlocks blocks={blocks} />
        {isCut && <p className="warning">The proof ends here: it covers the first megabyte of a paper.</p>}
        {footnotes.length > 0 && <hr />}
        <SteadyBlocks blocks={footnotes} />
      </div>
      {diagnostics.length > 0 && (
        <details className="proof-notes muted">
          <summary>{plural(diagnostics.length, 'thing')} that the proof passed over</summary>
          <Diagnostics label="Passed over" items={diagnostics} />
        </details>
      )}
    </section>
  );
}
