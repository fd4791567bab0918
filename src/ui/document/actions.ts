// What the Document tab's buttons do: fixes, presets and exports.

import type { EditorView } from '@codemirror/view';
import { exportStem, roffName } from '../../library/page/documents.ts';
import { plural } from '../../library/page/text.ts';
import { notify, reportError } from '../app/notices.ts';
import { copyRichText, copyText, saveFile } from '../app/transfer.ts';
import { worker } from '../bridge/worker.ts';
import { goToLine } from '../editor/setup.ts';
import { citationAt, recite } from './citations.ts';
import type { DocumentSession } from './document-session.ts';
import { firstBlock, type Preset, presetChange } from './presets.ts';
import { asText } from './punctuation.ts';
import { openFile } from './use-open-file.ts';
import { showSource } from './views.ts';

/** A message quotes at least so much of a line, in UTF-16 units. */
const QUOTED = 30;

/** Gives the citation at a line other keywords, if it still has those that the choice was made for. */
export function mendCitation(view: EditorView, line: number, query: string, body: string): void {
  const { doc } = view.state;
  const citation = citationAt(doc, line);
  if (citation?.query.normalize() !== query.normalize()) {
    notify('That citation has been changed since.');
    return;
  }
  view.dispatch({ changes: recite(doc, citation, body), userEvent: 'input' });
  goToLine(view, citation.line);
}

/** Makes text of a line that troff would drop, if it is still the one that `message` quotes. */
export function keepAsText(view: EditorView, line: number, message: string): void {
  const { doc } = view.state;
  const start = doc.line(Math.min(line, doc.lines)).text.normalize().slice(0, QUOTED);
  if (message.includes(`“${start}`)) view.dispatch({ changes: asText(doc, line), userEvent: 'input' });
  else notify('That line has been changed since.');
  goToLine(view, line);
}

/** Writes a preset in the open file if that has the commands, and otherwise in the job's first file. */
export function applyPreset({ buffer, file, plan }: DocumentSession, preset: Preset): void {
  const write = (view: EditorView): void => {
    const changes = presetChange(view.state.doc.toString(), preset);
    const anchor = changes.from + changes.insert.search(/^label /m);
    view.dispatch({ changes, selection: { anchor }, userEvent: 'input', scrollIntoView: true });
    view.focus();
  };
  const first = plan.operands[0]?.file;
  const isHere = !first || first === file?.name || firstBlock(buffer.state.get()?.doc.toString() ?? '');
  showSource();
  if (isHere) buffer.withView(write);
  else openFile(first, write);
}

/** Downloads the processed roff, or writes it beside a paper in a linked folder. */
export async function exportRoff(session: DocumentSession, isBeside = false): Promise<void> {
  const job = await session.storedJob();
  const { roff, problemCount } = await worker.documents.export(job);
  if (roff.size === 0) return reportError('There is nothing to export yet.');
  let name = roffName(session.plan);
  if (isBeside) name = await worker.folders.writeBeside(job.document, name, roff);
  else saveFile(name, roff);
  notify(`Exported ${name}${problemCount > 0 ? `, with ${plural(problemCount, 'problem')} left in it` : ''}`);
}

export function copyRoff(session: DocumentSession): void {
  const exported = session.storedJob().then((job) => worker.documents.export(job));
  copyText(
    exported.then(({ roff }) => roff.text()),
    'Roff copied',
  );
}

export async function exportHtml(session: DocumentSession): Promise<void> {
  const { page, shortfall } = await worker.documents.cleanCopy(await session.storedJob());
  const name = `${exportStem(session.plan)}.html`;
  saveFile(name, page);
  notify(`Exported ${name}${shortfall}`);
}

export function copyPaper(session: DocumentSession): Promise<void> {
  const copy = session.storedJob().then((job) => worker.documents.cleanCopy(job));
  return copyRichText(
    copy.then(({ richText }) => richText),
    copy.then(({ text }) => text),
    copy.then(({ shortfall }) => `Paper copied, for a word processor${shortfall}`),
  );
}

export async function exportCited(session: DocumentSession): Promise<void> {
  const job = await session.storedJob();
  saveFile(`${exportStem(session.plan)}-cited.ref`, await worker.documents.cited(job));
}
