import type { Checks } from '../checks.ts';
import type { Citation } from '../job.ts';
import type { Output } from '../output/output.ts';
import { labelOf, type TextLabel } from '../output/text-labels.ts';
import type { Reference } from '../references/reference.ts';
import type { ReferenceList } from '../references/reference-list.ts';
import type { Reporter } from '../reporter.ts';
import type { Settings } from '../settings.ts';
import type { CitationPiece, CitationStyle } from './citation-style.ts';
import type { Databases } from './databases.ts';
import type { Location } from './location.ts';
import { parseCitation } from './reader.ts';

/** The parts of one run of refer. */
export interface Parts {
  settings: Settings;
  reporter: Reporter;
  checks: Checks;
  databases: Databases;
  output: Output;
  references: ReferenceList;
}

/** A citation whose label may not be known yet. */
export interface Cited {
  citation: Citation;
  textLabel?: TextLabel;
}

/** Finds what a citation cites, and notes the outcome in `citation`. */
function lookUp(citation: Citation, where: Location, { reporter, checks, databases }: Parts): void {
  const { query } = citation;
  if (query === '' && citation.record !== '') {
    citation.status = 'inline';
    return;
  }
  const { rule, records } = query === '' ? { records: [] } : databases.find(query);
  const [record] = records;
  if (!record) {
    if (query === '') reporter.error('empty-citation', 'this citation has no keywords and no fields', where);
    else checks.unresolved(query, databases.isUnset, where);
    return;
  }
  citation.status = records.length > 1 ? 'ambiguous' : 'resolved';
  citation.rule = rule;
  citation.candidates = records;
  citation.record = record.text;
  if (records.length > 1) checks.ambiguous(query, records, where);
  databases.noteCited(record);
}

function referenceOf(
  citation: Citation,
  fields: string,
  where: Location,
  parts: Parts,
): Reference | undefined {
  const { settings, reporter, references } = parts;
  if (citation.status === 'inline') return references.addInline(fields, where);
  const record = citation.candidates[0];
  // GNU refer writes an empty reference, and the older refers nothing.
  if (!record) return settings.dialect === 'gnu' ? references.addUnresolved(fields, where) : undefined;
  const { reference, isNew } = references.addRecord(record, fields, where);
  if (!isNew && fields !== '') {
    const cure = 'for a page, put it after the .] and start the keywords with the flags []';
    reporter.warn(
      'fields-ignored',
      `these fields are ignored, since the work was cited before; ${cure}`,
      where,
    );
  }
  return reference;
}

/** Resolves a citation, and leaves its label on the line before it. */
export function cite(piece: CitationPiece, parts: Parts, style?: CitationStyle): Cited {
  const { opening, closing, where } = piece;
  const { settings, output, reporter } = parts;
  const { flags, query, fields: record } = parseCitation(piece.body);
  const { file, line, lastLine } = where.extent;
  const citation: Citation = {
    file,
    line,
    lastLine,
    query,
    flags,
    status: 'unresolved',
    candidates: [],
    record,
    label: '',
    rule: undefined,
    reference: undefined,
  };
  lookUp(citation, where, parts);
  style?.cite(citation, record, piece);
  const reference = !style && referenceOf(citation, record, where, parts);
  if (!reference) return { citation };
  const isPlain = opening === '' && closing === '';
  if (!isPlain && `${opening}${closing}`.trim() === '') {
    const message = 'the blanks after this .[ or .] replace the brackets round the label; delete them';
    reporter.warn('blank-brackets', message, where);
  }
  const textLabel: TextLabel = {
    reference,
    short: flags.includes('#'),
    opening,
    closing,
    opens: isPlain || flags.includes('['),
    closes: isPlain || flags.includes(']'),
  };
  if (settings.labelInText) {
    if (!output.hasLine)
      reporter.warn('no-line-for-label', 'no line of text comes before this citation', where);
    output.attach(textLabel);
  }
  // A label that is known already lets its reference be forgotten.
  return settings.accumulate ? { citation, textLabel } : { citation: finished({ citation, textLabel }) };
}

/** The citation with its label, once all references are written. */
export function finished({ citation, textLabel }: Cited): Citation {
  if (textLabel) {
    citation.label = labelOf(textLabel).text;
    citation.reference = textLabel.reference.id;
  }
  return citation;
}
