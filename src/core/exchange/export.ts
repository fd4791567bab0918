import type { ExportFormat } from './export-formats.ts';
import { writeBibtex } from './write/bibtex.ts';
import { writeCsl } from './write/csl.ts';
import { writeEnw, writeRis } from './write/tagged.ts';
import { type Work, workOf } from './write/work.ts';

const WRITERS = { bibtex: writeBibtex, ris: writeRis, enw: writeEnw, csl: writeCsl };

function* writeRefer(recordTexts: Iterable<string>): Generator<string> {
  let gap = '';
  for (const text of recordTexts) {
    yield `${gap}${text}${text.endsWith('\n') ? '' : '\n'}`;
    gap = '\n';
  }
}

function* worksOf(recordTexts: Iterable<string>): Generator<Work> {
  for (const text of recordTexts) yield workOf(text);
}

/** A file of the given records (clean text), in pieces of about one record, each made when it is asked for. */
export function exportRecords(recordTexts: Iterable<string>, format: ExportFormat): Iterable<string> {
  return format === 'refer' ? writeRefer(recordTexts) : WRITERS[format](worksOf(recordTexts));
}
