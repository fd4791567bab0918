import type { ReactElement } from 'react';
import { useStatus } from '../bridge/status.ts';
import { useQuery } from '../bridge/use-query.ts';
import { worker } from '../bridge/worker.ts';
import { Button } from '../components/controls.tsx';
import { Spans } from '../components/Spans.tsx';
import { start } from '../editing/actions.ts';
import type { DocumentSession } from './document-session.ts';

interface ChoicesProps {
  session: DocumentSession;
  /** The keywords of a citation that is at fault. */
  query: string;
  /** Why it is: a diagnostic's code. */
  code: string;
  onChoose(body: string): void;
}

const LEADS: Readonly<Record<string, string>> = {
  'ambiguous-citation': 'Choose one:',
  'unresolved-citation': 'Did you mean:',
  'wider-match': 'To cite it so that GNU refer finds it too:',
};

/** The works that a citation may mean, each as a button that makes it cite that one alone, and a way to add another. */
export function Choices({ session, query, code, onChoose }: ChoicesProps): ReactElement | null {
  const databases = useStatus((status) => status.databaseVersion);
  const { job } = session;
  const { data = [] } = useQuery(
    () => worker.documents.choices(job, query),
    [query, code, databases, job.options],
  );
  const isMissing = code === 'unresolved-citation';
  if (data.length === 0 && !isMissing) return null;
  const add = async (): Promise<void> => {
    const { database } = await worker.documents.citing(job);
    await start((flows) => flows.addRecord(database));
  };
  return (
    <div className="cite-choices">
      {data.length > 0 && <span className="muted">{LEADS[code]}</span>}
      {data.map(({ spans, file, body, isInline }, at) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a library may hold one work twice
        <Button key={at} className="cite-choice lines" onClick={() => onChoose(body)}>
          <span className="cite-work">
            <Spans spans={spans} />
          </span>
          <small>
            {isInline ? 'Write out its fields, as no keywords single it out' : <code>{body}</code>} · {file}
          </small>
        </Button>
      ))}
      {isMissing && (
        <Button className="link" onClick={add}>
          Add the work to the library…
        </Button>
      )}
    </div>
  );
}
