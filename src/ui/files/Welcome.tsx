import type { ReactElement } from 'react';
import { OutsideLink } from '../app/CslCredit.tsx';
import { Button } from '../components/controls.tsx';
import { AddReference, PasteReferences } from '../editing/controls.tsx';
import { pickFiles } from './AddFiles.tsx';
import { addFiles } from './add-files.ts';

async function loadSample(): Promise<void> {
  const { SAMPLE_FILES } = await import('./sample/sample.ts');
  await addFiles(SAMPLE_FILES.map(([name, text]) => ({ name, blob: new Blob([text]) })));
}

export function LoadSample({ isSecond = false }): ReactElement {
  return (
    <Button className={isSecond ? undefined : 'primary'} onClick={loadSample}>
      Load sample
    </Button>
  );
}

/** What an empty library says for itself. */
export function Welcome(): ReactElement {
  return (
    <div className="empty-state stack">
      <h2>Your library is empty</h2>
      <p className="reading">
        Drop your <i>refer</i> databases and troff papers anywhere on this page. Find a reference as you type,
        cite it, and export roff for your own groff. A record looks like this:
      </p>
      <pre className="source">
        {
          '%A M. E. Lesk\n%T Some Applications of Inverted Indexes on the UNIX System\n%I Bell Laboratories\n%D 1978'
        }
      </pre>
      <p className="reading">
        BibTeX, RIS, EndNote, CSL-JSON, PubMed, Web of Science, Word and CSV files are converted as they
        arrive, and a paper’s PDF gives its reference. With <i>Open folder</i> you work on your files where
        they are, beside your editor and your Makefile.{' '}
        <OutsideLink href="manual/index.html">The manual</OutsideLink> starts with that.
      </p>
      <div className="row">
        <LoadSample />
        <Button onClick={() => pickFiles('files')}>Choose files…</Button>
        <AddReference />
        <PasteReferences />
      </div>
      <p className="muted">
        Everything stays in this browser. Nothing is sent anywhere, unless you press <i>Look up</i> to fetch a
        reference.
      </p>
    </div>
  );
}
