import { memo, type ReactElement, useEffect, useMemo, useRef, useState } from 'react';
import { useQuery } from '../bridge/use-query.ts';
import { worker } from '../bridge/worker.ts';
import { PreviousAndNext } from '../components/Icon.tsx';
import type { DocumentSession } from './document-session.ts';
import { useCursorLine } from './editor-buffer.ts';
import { RunState } from './RunState.tsx';

/** Lines are laid out in pieces, so that a keystroke lays out one piece again and not all. */
const PIECE_LINES = 80;
/** What refer wrote, as against what it copied: a reference, a label, or a line for troff's own use. */
const WRITTEN =
  /(^\.\]-\n(?:.*\n){0,80}?\.\]\[.*\n|^\.(?:lf |\\"|\][<>-]|ds \[|nr \[|\]\[).*\n|\\\*\(\[\..{0,200}?\\\*\(\.\])/m;

function piecesOf(text: string): string[] {
  const lines = text.split(/(?<=\n)/);
  const count = Math.ceil(lines.length / PIECE_LINES);
  return Array.from({ length: count }, (_, at) =>
    lines.slice(at * PIECE_LINES, (at + 1) * PIECE_LINES).join(''),
  );
}

const Piece = memo(({ text }: { text: string }): ReactElement => {
  const drawn = text.split(WRITTEN).map((stretch, at) => {
    if (at % 2 === 0) return stretch;
    return (
      // biome-ignore lint/suspicious/noArrayIndexKey: stretches have no identity but their place
      <span key={at} className={/^\.(?:lf|\\)/.test(stretch) ? 'muted' : 'roff-written'}>
        {stretch}
      </span>
    );
  });
  return <span className="roff-piece">{drawn}</span>;
});

/** Brings a line, from 0, into view unless it is there. Its place within its piece is an estimate. */
function reveal(region: HTMLElement, line: number): void {
  const piece = region.querySelectorAll<HTMLElement>('.roff-piece')[Math.floor(line / PIECE_LINES)];
  if (!piece) return;
  const lines = Math.max(piece.textContent.split('\n').length - 1, 1);
  const top = piece.offsetTop + (piece.offsetHeight * (line % PIECE_LINES)) / lines;
  const { scrollTop, clientHeight } = region;
  if (top < scrollTop || top > scrollTop + clientHeight * 0.8) region.scrollTop = top - clientHeight / 3;
}

/** refer's output, kept near the cursor's place. A very long one is shown a part at a time. */
export function ProcessedRoff({ session }: { session: DocumentSession }): ReactElement {
  const { job, version, file, buffer } = session;
  const region = useRef<HTMLElement>(null);
  const [wanted, setWanted] = useState(0);
  const query = useQuery(() => worker.documents.output(job, wanted), [version, wanted]);
  const { text = '', part = 0, parts = 1 } = query.data ?? {};
  const pieces = useMemo(() => (text === '' ? [] : piecesOf(text)), [text]);

  const line = useCursorLine(buffer);
  const { data: place } = useQuery(
    () => worker.documents.place(job, file?.name ?? '', line),
    [version, line, file?.id],
  );
  useEffect(() => setWanted((shown) => place?.part ?? shown), [place]);
  useEffect(() => {
    if (region.current && text !== '' && place?.part === part) reveal(region.current, place.line);
  }, [place, part, text]);

  return (
    <>
      <RunState label="Running refer" query={query} />
      <section
        ref={region}
        className="document-view scrolls processed-roff"
        aria-label="Processed roff"
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
        tabIndex={0}
      >
        <pre>
          {pieces.map((piece, at) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: pieces have no identity but their place
            <Piece key={at} text={piece} />
          ))}
        </pre>
      </section>
      {parts > 1 && (
        <div className="row muted">
          <PreviousAndNext noun="part" at={part} count={parts} onMove={setWanted} />
          Part {part + 1} of {parts}. The export has them all.
        </div>
      )}
    </>
  );
}
