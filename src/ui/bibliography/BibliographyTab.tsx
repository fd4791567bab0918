import { lazy, type ReactElement, Suspense, useState } from 'react';
import { flushSync } from 'react-dom';
import type { BibliographyRequest, ExportForm } from '../../library/bibliography/request.ts';
import type { StyleChoice } from '../../library/bibliography/style-choice.ts';
import { cslOfChoice, fileOfChoice, isStyleName, STYLE_ORDERS } from '../../library/page/styles.ts';
import { isCancelled, sentence } from '../app/notices.ts';
import { useSetting } from '../bridge/settings.ts';
import { fileNamed, useFiles, useStatus } from '../bridge/status.ts';
import { worker } from '../bridge/worker.ts';
import { CommandLine } from '../components/CommandLine.tsx';
import { Button } from '../components/controls.tsx';
import { pickFiles } from '../files/AddFiles.tsx';
import { LoadSample } from '../files/Welcome.tsx';
import { commandFor } from '../library/command.ts';
import './bibliography.css';
import { type Choose, commandOf, DEFAULT_CHOICES, soundChoices } from './choices.ts';
import { LayoutControls } from './LayoutControls.tsx';
import { OutputControls } from './OutputControls.tsx';
import { Problems } from './Problems.tsx';
import { Paper, Sheet } from './Sheet.tsx';
import { SortControls } from './SortControls.tsx';
import { StyleControls } from './StyleControls.tsx';
import { usePrinting } from './use-printing.ts';
import { faultInKeys, useLibrarySearch, useRequest } from './use-request.ts';
import { useView } from './use-view.ts';

const StyleEditor = lazy(async () => ({ default: (await import('./StyleEditor.tsx')).StyleEditor }));

/** No command does a search that has filters. */
function Command({ request, form }: { request: BibliographyRequest; form: ExportForm }): ReactElement | null {
  const { selection } = request;
  const databases = useFiles('database').map(({ name }) => name);
  const search = useLibrarySearch();
  const files = 'file' in selection ? [selection.file] : databases;
  const input = search && 'query' in selection && selection.query !== '' ? commandFor(search, files) : files;
  return input?.length ? <CommandLine command={commandOf(request, form, input)} /> : null;
}

/** The keys that a macro style sorts by, if it does and sortbib knows them. */
async function orderOf(style: StyleChoice): Promise<string | undefined> {
  if (isStyleName(style)) return STYLE_ORDERS[style];
  if (cslOfChoice(style) !== undefined) return undefined;
  const keys = /^sort +(\w[\w+]*)/m.exec(await worker.bibliography.styleText(style).catch(() => ''))?.[1];
  return keys && !faultInKeys(keys) ? keys : undefined;
}

function NoReferences(): ReactElement {
  return (
    <section className="empty-state stack" aria-label="Formatted bibliography">
      <h2>No references yet</h2>
      <p className="reading">
        Once the library has some, they appear here as a bibliography: sorted as you like, in a style of your
        choice, and ready to print or to export for groff.
      </p>
      <div className="row">
        <LoadSample />
        <Button onClick={() => pickFiles('files')}>Choose files…</Button>
      </div>
    </section>
  );
}

function Retry({ work, error, onRetry }: { work: string; error: Error; onRetry(): void }): ReactElement {
  return (
    <div className="empty-state stack" role="alert">
      <p className="reading">{isCancelled(error) ? `${work} was cancelled.` : sentence(error.message)}</p>
      <Button onClick={onRetry}>Try again</Button>
    </div>
  );
}

export function BibliographyTab(): ReactElement {
  const [stored, setChoices] = useSetting('bibliography', DEFAULT_CHOICES);
  const choices = soundChoices(stored);
  const choose: Choose = (changes) => setChoices({ ...choices, ...changes });
  const request = useRequest(choices);
  const viewing = useView(request);
  const { data: view, error, isStale, rows, diagnostics, retry } = viewing;
  const { printed, print } = usePrinting(viewing);
  const isEmpty = useStatus((status) => status.records === 0);
  const styleFile = useFiles('style').find(({ name }) => name === fileOfChoice(request.style));
  // The editor is open while it has a line to go to.
  const [goal, setGoal] = useState<{ line: number }>();
  const closeEditor = (): void => {
    // The button may be out of sight until the editor has gone.
    flushSync(() => setGoal(undefined));
    document.getElementById('bib-edit')?.focus();
  };
  const chooseStyle = async (style: StyleChoice): Promise<void> => {
    const file = fileNamed(fileOfChoice(style));
    setGoal(undefined);
    choose({ style, styleId: file?.id ?? '', keys: (await orderOf(style)) ?? choices.keys });
  };

  const isCsl = cslOfChoice(request.style) !== undefined;
  const work = isCsl ? 'Formatting' : 'Sorting';
  let body = <p className="empty-state muted opening">{work}…</p>;
  if (isEmpty) body = <NoReferences />;
  else if (error) body = <Retry work={work} error={error} onRetry={retry} />;
  else if (view) body = <Sheet view={view} rows={rows} isStale={isStale} />;

  return (
    <>
      <div className="bib">
        <div className="bib-controls">
          <SortControls
            choices={choices}
            request={request}
            choose={choose}
            isSorted={view?.isSorted ?? false}
          />
          <StyleControls
            style={request.style}
            isEditing={goal !== undefined}
            locale={choices.locale}
            onStyle={chooseStyle}
            onLocale={(locale) => choose({ locale })}
            onEditing={(isEditing) => setGoal(isEditing ? { line: 1 } : undefined)}
          />
          <LayoutControls choices={choices} choose={choose} isCsl={isCsl} />
        </div>
        {styleFile && goal && (
          <Suspense>
            <StyleEditor
              key={styleFile.name}
              file={styleFile}
              diagnostics={diagnostics}
              goal={goal}
              onClose={closeEditor}
            />
          </Suspense>
        )}
        <div className="bib-main fill">
          <OutputControls
            request={request}
            count={view?.count}
            form={choices.form}
            onForm={(form) => choose({ form })}
            onPrint={print}
          />
          {body}
          {diagnostics.length > 0 && (
            <Problems
              diagnostics={diagnostics}
              editable={styleFile?.name}
              onEdit={(line) => setGoal({ line })}
            />
          )}
        </div>
      </div>
      <Command request={request} form={choices.form} />
      {view && printed && <Paper view={view} printed={printed} />}
    </>
  );
}
