import { readWork } from '../work/read.ts';
import type { Work } from '../work/work.ts';
import { writeBiblatex, writeBibtex } from './bibtex/write.ts';
import { writeCsl } from './csl/write.ts';
import { writeEnw } from './endnote/tagged.ts';
import type { ExportFormat } from './formats.ts';
import { writeRis } from './ris.ts';
import { writeSheet } from './sheet/write.ts';

const WRITERS: Readonly<
  Record<
    Exclude<ExportFormat, 'refer'>,
    (works: Iterable<Work>, again?: () => Iterable<string>) => Iterable<string>
  >
> = {
  bibtex: writeBibtex,
  biblatex: writeBiblatex,
  ris: writeRis,
  enw: writeEnw,
  csl: writeCsl,
  csv: writeSheet,
};

function* writeRefer(recordTexts: Iterable<string>): Generator<string> {
  let gap = '';
  for (const text of recordTexts) {
    yield `${gap}${text}${text.endsWith('\n') ? '' : '\n'}`;
    gap = '\n';
  }
}

function* worksOf(recordTexts: Iterable<string>): Generator<Work> {
  for (const text of recordTexts) yield readWork(text);
}

/**
 * A file of the given records (clean text), in pieces of about one record, each made when it is asked for. `again` gives
 * the same records once more. It is left out for those that were just imported, whose parents are there and unedited.
 */
export function exportRecords(
  recordTexts: Iterable<string>,
  format: ExportFormat,
  again?: () => Iterable<string>,
): Iterable<string> {
  return format === 'refer' ? writeRefer(recordTexts) : WRITERS[format](worksOf(recordTexts), again);
}
