import type { ReactElement, ReactNode } from 'react';
import { REFERENCES } from '../../library/page/search.ts';
import { fileOperand, shellLine } from '../../library/page/text.ts';
import { setParams, useParams } from '../app/route.ts';
import { useSetting } from '../bridge/settings.ts';
import { useFiles, useStatus } from '../bridge/status.ts';
import { useQuery } from '../bridge/use-query.ts';
import { worker } from '../bridge/worker.ts';
import { CommandLine } from '../components/CommandLine.tsx';
import { LoadSample } from '../files/Welcome.tsx';
import { sizeText } from '../files/words.ts';
import { FigureTable } from './Figures.tsx';
import { IndexFiles } from './IndexFiles.tsx';
import { IndexSettings } from './IndexSettings.tsx';
import './index.css';
import { LengthChart } from './LengthChart.tsx';
import { QueryTrace } from './QueryTrace.tsx';

function Section({ title, children }: { title: string; children: ReactNode }): ReactElement {
  return (
    <section className="stack">
      <h2>{title}</h2>
      {children}
    </section>
  );
}

const NO_SETTINGS: { commonWords?: string[] } = {};

/** The command that makes an index like the library's, all but its name. */
function buildCommand(databases: readonly string[], tableSize: number, commonWords?: string[]): string {
  const hasOwnWords = Array.isArray(commonWords);
  const words = hasOwnWords ? `${shellLine(['echo', ...commonWords])} > Copy.common && ` : '';
  const flags = hasOwnWords ? ['-c', 'Copy.common', `-n${commonWords.length}`] : [];
  return `${words}${shellLine(['mkey', ...flags, ...databases.map(fileOperand)])} | inv -h${tableSize}`;
}

function Inspector(): ReactElement {
  const version = useStatus((status) => `${status.indexVersion} ${status.version}`);
  const text = useParams('index').q ?? '';
  const { data: overview, error } = useQuery(() => worker.inspect.overview(), [version]);
  const { data: trace, isStale } = useQuery(() => worker.inspect.trace(text), [text, version]);
  if (error) throw error;
  const figures = overview?.references;
  const databases = useFiles('database').map(({ name }) => name);
  const [{ commonWords }] = useSetting(REFERENCES.setting, NO_SETTINGS);
  const hunt = (index: string): string => shellLine(['hunt', '-p', '-i', text.trim(), index]);
  const build = buildCommand(databases, figures?.tableSize ?? 997, commonWords);
  const [command, inConsole] = text.trim()
    ? [`${build} Copy && ${hunt('Copy')}`, hunt('Index')]
    : [`${build} -v Copy`];
  return (
    <>
      <div className="index-page">
        <div className="fill">
          <Section title="Trace a query">
            <input
              className="trace-box"
              aria-label="Query to trace"
              placeholder="A few words, as in a citation"
              value={text}
              autoComplete="off"
              autoCapitalize="off"
              spellCheck={false}
              data-primary
              onChange={(event) => setParams('index', { q: event.target.value })}
            />
            {trace && trace.words.length > 0 ? (
              <QueryTrace trace={trace} isStale={isStale} />
            ) : (
              <p className="muted">
                See how the index answers it: its keys, their hash codes and postings, the candidates, the
                false drops among them, and the hits.
              </p>
            )}
          </Section>
          {figures && (
            <Section title="List lengths">
              <p className="muted">Each hash code has a list of records. Short lists make quick searches.</p>
              <LengthChart bands={overview.bands} />
            </Section>
          )}
          <Section title="Settings">
            <p className="muted">They change the index’s size and speed, but never what a search finds.</p>
            <IndexSettings />
          </Section>
        </div>
        <div className="fill">
          <Section title="Figures">
            {overview && overview.unindexedBytes > 0 && (
              <p className="muted">
                {sizeText(overview.unindexedBytes)} of text is newer than the index, and is searched directly
                until the index catches up.
              </p>
            )}
            {overview && <FigureTable scope="references" overview={overview} />}
            {overview && <FigureTable scope="texts" overview={overview} />}
          </Section>
          {figures && (
            <Section title="Files">
              <IndexFiles figures={figures} />
            </Section>
          )}
        </div>
      </div>
      {databases.length > 0 && <CommandLine command={command} inConsole={inConsole} />}
    </>
  );
}

export function IndexTab(): ReactElement {
  if (useFiles().length > 0) return <Inspector />;
  return (
    <div className="empty-state stack">
      <h2>Nothing is indexed yet</h2>
      <p className="reading">
        Files that you add get the hashed inverted index that Mike Lesk described in 1978. Here you can see
        into it, set its figures beside his, and follow a query through it.
      </p>
      <div className="row">
        <LoadSample />
      </div>
    </div>
  );
}
