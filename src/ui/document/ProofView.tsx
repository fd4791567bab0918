import { memo, type ReactElement, useDeferredValue, useRef } from 'react';
import type { Diagnostic } from '../../core/diagnostic.ts';
import type { Proof } from '../../core/proof/proof.ts';
import type { Block } from '../../core/troff/output/tree.ts';
import type { Job } from '../../library/documents/job.ts';
import type { ProofUpdate } from '../../library/documents/proof-updates.ts';
import { plural } from '../../library/page/text.ts';
import { isCancelled } from '../app/notices.ts';
import { type Query, useQuery } from '../bridge/use-query.ts';
import { worker } from '../bridge/worker.ts';
import { Button } from '../components/controls.tsx';
import { Diagnostics } from '../components/Diagnostics.tsx';
import { goToLine } from '../editor/setup.ts';
import { Blocks } from '../formatted/Blocks.tsx';
import type { DocumentSession } from './document-session.ts';
import { FirstSteps } from './FirstSteps.tsx';
import { isNumberedAbove, usePrintedProof } from './printing.ts';
import { RunState } from './RunState.tsx';
import { useFollowing } from './use-following.ts';

/** A job's proof, asked for anew at each `version`. A block that has not changed stays the same object. */
function useProof(job: Job, version: string): Query<Proof> {
  const last = useRef<{ revision: string; all: Block[] }>(undefined);
  return useQuery(async () => {
    const known = last.current;
    const json = await worker.documents.proofUpdate(job, known?.revision);
    const { revision, ...update }: ProofUpdate = JSON.parse(json);
    const whole = (items: (Block | number)[]): Block[] =>
      items.map((item) => (typeof item === 'number' ? (known?.all[item] as Block) : item));
    const [blocks, footnotes] = [whole(update.blocks), whole(update.footnotes)];
    last.current = { revision, all: blocks.concat(footnotes) };
    return { ...update, blocks, footnotes };
  }, [version]);
}

const SteadyBlocks = memo(Blocks);

/** What the proof cut or guessed. It stands outside the paper, so that no scrolling hides it. */
function Doubts({ session, doubts }: { session: DocumentSession; doubts: Diagnostic[] }): ReactElement {
  return (
    <div className="proof-doubts">
      <b>The proof cut or guessed in {plural(doubts.length, 'place')}.</b> The exported roff is whole.
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <ul className="problems" aria-label="Cut or guessed" tabIndex={0}>
        {doubts.map(({ file = '', line = 1, message }) => {
          const name = session.plan.folder.resolve(file);
          return (
            <li key={`${file} ${line} ${message}`}>
              {name && (
                <>
                  <Button
                    className="link"
                    onClick={() => session.openPart(file, (view) => goToLine(view, line))}
                  >
                    {name === session.file?.name ? '' : `${file}, `}line {line}
                  </Button>
                  {': '}
                </>
              )}
              {message}
            </li>
          );
        })}
      </ul>
    </div>
  );
}

/** The paper as it will read, with its labels linked to their references. */
export function ProofView({ session }: { session: DocumentSession }): ReactElement {
  const query = useProof(session.job, session.version);
  const { data, error, isStale } = query;
  // Drawing a long paper gives way to typing.
  const proof = useDeferredValue(data);
  const { blocks = [], footnotes = [], diagnostics = [] } = proof ?? {};
  const region = useRef<HTMLElement>(null);
  const onClick = useFollowing(region, session, proof);
  usePrintedProof(session, isStale || proof !== data ? undefined : (proof ?? error));
  const doubts = diagnostics.filter(({ severity }) => severity !== 'note');
  const notes = diagnostics.filter(({ severity }) => severity === 'note');
  return (
    <>
      <RunState label="Making the proof" query={query} />
      {doubts.length > 0 && <Doubts session={session} doubts={doubts} />}
      {/* biome-ignore lint/a11y/useKeyWithClickEvents: the keyboard moves the cursor, and the proof follows */}
      <section
        ref={region}
        className="document-view scrolls proof"
        aria-label="Proof"
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
        tabIndex={0}
        data-numbered-above={isNumberedAbove(session)}
        onClick={onClick}
      >
        {error && !isCancelled(error) && <p className="error">{error.message}</p>}
        {!session.file && <FirstSteps session={session} />}
        <div className="reading">
          <div className="proof-blocks">
            <SteadyBlocks blocks={blocks} />
          </div>
          {footnotes.length > 0 && <hr />}
          <div className="proof-blocks">
            <SteadyBlocks blocks={footnotes} />
          </div>
        </div>
        {notes.length > 0 && (
          <details className="proof-notes muted">
            <summary>
              {plural(notes.length, 'thing')} that the proof passed over, with no loss of words
            </summary>
            <Diagnostics label="Passed over" items={notes} />
          </details>
        )}
      </section>
    </>
  );
}
