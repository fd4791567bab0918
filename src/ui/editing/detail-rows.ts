/** The lines of `%Y` as rows of a label and a value. A row that is not touched keeps its spelling. */

import { escapeTroff, plainText } from '../../library/page/text.ts';

/** In plain text. */
export interface DetailRow {
  label: string;
  value: string;
  /** Which `%Y` of the record it is in, and on which of its lines. */
  field: number;
  line: number;
}

/** A row that is being typed may lack either part, so its line may start or end with the colon. */
const ROW = /^(?:(.{0,80}?):(?: |$))?(.*)$/s;

export function rowsIn(fields: readonly string[]): DetailRow[] {
  return fields.flatMap((troff, field) =>
    troff.split('\n').flatMap((text, line) => {
      const [, label = '', value = ''] = ROW.exec(plainText(text)) ?? [];
      return text ? { label, value, field, line } : [];
    }),
  );
}

function lineOf(label: string, value: string): string {
  return escapeTroff(`${label.replace(/:+(?= |$)/g, '')}: ${value}`);
}

function withLines(fields: readonly string[], { field, line }: DetailRow, lines: string[]): string[] {
  return fields.with(
    field,
    (fields[field] ?? '')
      .split('\n')
      .toSpliced(line, 1, ...lines)
      .join('\n'),
  );
}

export function withRow(fields: readonly string[], row: DetailRow): string[] {
  return withLines(fields, row, [lineOf(row.label, row.value)]);
}

export function withoutRow(fields: readonly string[], row: DetailRow): string[] {
  return withLines(fields, row, []);
}

export function withNewRow(fields: readonly string[], label = '', value = ''): string[] {
  return [...fields.slice(0, -1), [fields.at(-1), lineOf(label, value)].filter(Boolean).join('\n')];
}

/** The fields as they are saved: without rows that were left with no value, or the colon of one with no label. */
export function savedRows(fields: readonly string[], original: readonly string[]): string[] {
  const old = new Set(original.flatMap((troff) => troff.split('\n')));
  const saved = (line: string): string[] => {
    if (old.has(line)) return [line];
    return ROW.exec(line)?.[2]?.trim() ? [line.replace(/^ *: /, '')] : [];
  };
  return fields.map((troff) => troff.split('\n').flatMap(saved).join('\n'));
}
