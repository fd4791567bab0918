import type { ReactElement } from 'react';
import type { BibliographyRequest, ExportForm } from '../../library/bibliography/request.ts';
import { formatDiagnostic, plural } from '../../library/page/text.ts';
import { reportError } from '../app/notices.ts';
import { copyRichText, saveFile } from '../app/transfer.ts';
import { worker } from '../bridge/worker.ts';
import { Button, Select } from '../components/controls.tsx';
import { Icon } from '../components/Icon.tsx';
import { FORMS } from './choices.ts';

/** The page must hold all that it copies. A longer list can be exported. */
const MOST_COPIED = 50_000;

async function exportAs(request: BibliographyRequest, form: ExportForm): Promise<void> {
  const { blob, errors } = await worker.bibliography.write(request, form);
  saveFile(FORMS[form].file, blob);
  if (errors[0]) reportError(`Exported, but the style has a fault: ${formatDiagnostic(errors[0])}`);
}

function copyAll(request: BibliographyRequest): void {
  const written = async (form: 'htmlFragment' | 'text'): Promise<string> =>
    (await worker.bibliography.write(request, form)).blob.text();
  copyRichText(written('htmlFragment'), written('text'), 'Bibliography copied').catch(reportError);
}

interface OutputControlsProps {
  request: BibliographyRequest;
  /** Undefined until it is known. */
  count: number | undefined;
  form: ExportForm;
  onForm(form: ExportForm): void;
  onPrint(): void;
}

/** The ways out for the whole list. */
export function OutputControls({ request, count, form, onForm, onPrint }: OutputControlsProps): ReactElement {
  const formats = Object.entries(FORMS).map(([value, { title }]) => [value, title] as const);
  return (
    <div className="bib-output row">
      <span className="bib-count muted" aria-live="polite">
        {count !== undefined && plural(count, 'reference')}
      </span>
      <Button
        className="quiet"
        aria-label="Copy as rich text"
        title="Copy as rich text, for a word processor or an email"
        disabled={count !== undefined && count > MOST_COPIED}
        onClick={() => copyAll(request)}
      >
        <Icon name="copy" />
        Copy
      </Button>
      <Button className="quiet" title="Print, or save as PDF" onClick={onPrint}>
        Print
      </Button>
      <div className="bib-export bar">
        <Select aria-label="Export format" value={form} options={formats} onChange={onForm} />
        <Button className="primary" onClick={() => exportAs(request, form)}>
          Export bibliography
        </Button>
      </div>
    </div>
  );
}
