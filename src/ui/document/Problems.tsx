import { type ReactElement, useState } from 'react';
import type { Report } from '../../library/documents/answers.ts';
import type { PlacedProblem } from '../../library/documents/problems.ts';
import { numberText, plural } from '../../library/page/text.ts';
import { isCancelled } from '../app/notices.ts';
import { Button } from '../components/controls.tsx';
import { goToLine } from '../editor/setup.ts';
import { applyPreset, keepAsText, mendCitation } from './actions.ts';
import { Choices } from './Choices.tsx';
import type { DocumentSession } from './document-session.ts';
import { PRESETS } from './presets.ts';
import { openFile } from './use-open-file.ts';

/** Looking for near matches takes a moment, so only so many problems show theirs unasked. */
const UNFOLDED = 10;

/** What one click can do about a problem, by its code. */
const FIXES: Readonly<
  Record<string, { label: string; run(session: DocumentSession, problem: PlacedProblem): void }>
> = {
  'so-not-read': { label: 'Add --soelim', run: ({ setFlag }) => setFlag('--soelim', ['']) },
  'not-accumulating': { label: 'Add -e', run: ({ setFlag }) => setFlag('-e', ['']) },
  'prose-is-request': {
    label: 'Keep it as text',
    run: (_, { file = '', line = 1, message }) => openFile(file, (view) => keepAsText(view, line, message)),
  },
  'same-label': {
    label: 'Use author and date labels',
    run: (session) => applyPreset(session, PRESETS.authorDate),
  },
};

function ProblemItem({
  session,
  problem,
  rank,
}: {
  session: DocumentSession;
  problem: PlacedProblem;
  rank: number;
}): ReactElement {
  const { file, line, extent, severity, code, message, query } = problem;
  const [isAsked, setAsked] = useState(false);
  const place = [(file !== session.file?.name || !line) && file, line && `line ${line}`]
    .filter(Boolean)
    .join(', ');
  const fix = FIXES[code];
  const isUnfolded = isAsked || rank < UNFOLDED;
  return (
    <li className={`document-problem is-${severity}`}>
      <span className="visually-hidden">{severity}: </span>
      {extent ? (
        <Button
          className="link"
          onClick={() => openFile(extent.file, (view) => goToLine(view, extent.line, extent.columns?.[0]))}
        >
          {place}
        </Button>
      ) : (
        place && <span className="problem-place">{place}</span>
      )}
      {place && ': '}
      {message}{' '}
      {fix && (
        <Button className="link" onClick={() => fix.run(session, problem)}>
          {fix.label}
        </Button>
      )}
      {query && !isUnfolded && (
        <Button className="link" onClick={() => setAsked(true)}>
          Show choices
        </Button>
      )}
      {query && extent && isUnfolded && (
        <Choices
          session={session}
          query={query}
          code={code}
          onChoose={(body) => openFile(extent.file, (view) => mendCitation(view, extent.line, query, body))}
        />
      )}
    </li>
  );
}

function summaryOf({ citations, problemCount, problems }: Report): string {
  const shown = problems.length < problemCount ? ` (the first ${problems.length} are listed)` : '';
  const count = problemCount === 0 ? 'None' : numberText(problemCount) + shown;
  return citations === 0 ? count : `${count}, in ${plural(citations, 'citation')}`;
}

/** What refer says of the job, each with a way to its line and, where there is one, a fix. */
export function Problems({
  session,
  report,
  error,
}: {
  session: DocumentSession;
  report?: Report;
  error?: Error;
}): ReactElement {
  return (
    <div className="document-problems fill">
      <div className="row">
        <h2 className="eyebrow">Problems</h2>
        <span className="muted" aria-live="polite">
          {report && summaryOf(report)}
        </span>
      </div>
      <ul className="problems" aria-label="Problems" tabIndex={report?.problemCount ? 0 : undefined}>
        {error && !isCancelled(error) && <li className="error">{error.message}</li>}
        {report?.problems.map((problem, at) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: two problems may be alike, and their lines move
          <ProblemItem key={`${at} ${problem.query}`} session={session} problem={problem} rank={at} />
        ))}
      </ul>
    </div>
  );
}
