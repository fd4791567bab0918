import type { ReactElement } from 'react';
import type { Encoding } from '../../core/text/encoding.ts';
import type { FileResult } from '../../library/files/prepare.ts';
import { ENCODINGS, numberText, plural } from '../../library/page/text.ts';
import { reportError } from '../app/notices.ts';
import { currentStatus } from '../bridge/status.ts';
import { worker } from '../bridge/worker.ts';
import { Button, SelectField } from '../components/controls.tsx';
import { Diagnostics, Unplaced } from '../components/Diagnostics.tsx';
import { IconButton } from '../components/Icon.tsx';
import { AlreadyHere } from '../editing/AlreadyHere.tsx';
import { start } from '../editing/actions.ts';
import { addFiles, type Drop, dropStore, hasFolder, summaryOf } from './add-files.ts';

function leftSomethingOut({ imported }: FileResult): boolean {
  const report = imported?.report;
  return report !== undefined && report.records < report.entries;
}

function ImportSummary({ result: { offered, name, imported } }: { result: FileResult }): ReactElement | null {
  if (!imported) return null;
  const { entries, records, diagnostics, unplaced } = imported.report;
  const counts = `${numberText(records)} of ${plural(entries, 'entry', 'entries')} converted`;
  const problems = diagnostics.filter(({ severity }) => severity !== 'note').length;
  const headline = [
    entries === 0
      ? 'no entries, but any definitions serve the files added with it'
      : records === 0
        ? counts
        : `${counts} into ${name}`,
    problems > 0 && plural(problems, 'problem'),
  ];
  return (
    <details open={records < entries}>
      <summary>
        <span className="problem-place">{offered}</span> ({imported.format}):{' '}
        {headline.filter(Boolean).join('; ')}
      </summary>
      {diagnostics.length > 0 ? (
        <Diagnostics label={`Problems in ${offered}`} items={diagnostics} />
      ) : (
        <p>No problems.</p>
      )}
      <Unplaced of={unplaced} />
    </details>
  );
}

/** Reads one file of a drop again, along with the files whose definitions it may use. */
function readAgain(drop: Drop, result: FileResult, encoding: Encoding): void {
  const { offered, results, version } = drop;
  if (offered.length === 0) {
    // It is linked, so the library has its very bytes.
    const reread = results.map((other) => (other === result ? { ...result, guessed: encoding } : other));
    worker.files
      .reinterpret(result.name, result.kind ?? 'text', encoding)
      .then(() => dropStore.set({ ...drop, results: reread }), reportError);
    return;
  }
  const group = results.filter((other) => other === result || (other.imported && result.imported));
  const again = group.flatMap((member) => {
    const file = offered.find(({ name }) => name === member.offered);
    return file ? { ...file, into: member.name, ...(member === result && { encoding }) } : [];
  });
  // Work done since the drop would go with the old reading, so then the user is asked.
  void addFiles(again, currentStatus().version === version ? 'replace' : undefined);
}

/** What the user should know of the files they last added. */
export function DropReport({ drop }: { drop: Drop }): ReactElement {
  const diagnostics = drop.results.flatMap((result) => result.diagnostics);
  const imported = drop.results.filter(
    ({ imported, records, outcome }) =>
      imported && records > 0 && (outcome === 'added' || outcome === 'replaced'),
  );
  return (
    <section className="drop-report" aria-label="Report on added files">
      <div className="row">
        <h2>{summaryOf(drop.results) || 'No new files.'}</h2>
        <IconButton icon="close" label="Dismiss report" onClick={() => dropStore.set(undefined)} />
      </div>
      {diagnostics.length > 0 && <Diagnostics label="Notes on the files" items={diagnostics} />}
      {drop.linked.map(({ name, warning }) => (
        <p key={name}>
          Linked <code>{name}</code>: changes here are written to its files, and changes there show here.{' '}
          <span className="muted">
            Hidden and binary files, build products and symbolic links, which browsers hide, are passed over.
          </span>{' '}
          <span className="warning">{warning}</span>
        </p>
      ))}
      {drop.pdfs.length > 0 && (
        <p>
          PDFs are not stored.{' '}
          <Button className="link" onClick={() => start((flows) => flows.reviewPdfs(drop.pdfs))}>
            Make references from {plural(drop.pdfs.length, 'PDF')}…
          </Button>
        </p>
      )}
      {hasFolder(drop.offered) && (
        <p className="muted">
          Browsers hide symbolic links, so any in the folder were passed over. Add the files that they point
          to.
        </p>
      )}
      {drop.offered.length > 0 && drop.results.some(leftSomethingOut) && (
        <p>What a conversion left out is not stored, so keep the original files.</p>
      )}
      {drop.results.map((result, at) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: two files of a drop may share a name
        <div key={at}>
          <ImportSummary result={result} />
          {result.guessed && result.kind && result.outcome !== 'skipped' && (
            <SelectField
              options={ENCODINGS}
              label={`${result.offered} is not plain UTF-8. It was read as`}
              value={result.guessed}
              onChange={(encoding) => readAgain(drop, result, encoding)}
            />
          )}
        </div>
      ))}
      {imported.length > 0 && (
        <AlreadyHere
          key={drop.version}
          records={{ files: imported.map(({ name }) => name) }}
          onReview={() => start((flows) => flows.reviewDuplicates())}
        />
      )}
    </section>
  );
}
