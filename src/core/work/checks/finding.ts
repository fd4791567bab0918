/** What a check is, and what it finds. */

import { type Field, oneLine, parseFields } from '../../records/record.ts';
import { readValues, withValues } from '../../records/write.ts';
import { plainText } from '../../text/spans.ts';

export interface Fix {
  /** What it does, as an order: `Write “Ada Fenwick”`. */
  label: string;
  /** It loses nothing and rests on no guess, so it may be made unseen. */
  isSafe: boolean;
  /** Mends the record's text, which other fixes may have changed since the check. */
  apply(text: string): string;
  /** Makes every safe fix of this check in one pass, where a record may need thousands. */
  applyAll?(text: string): string;
}

export interface Finding {
  /** From 0, within the record. */
  line: number;
  message: string;
  fix?: Fix;
}

/** Takes a record's fields that have a value, and its clean text. */
export type Check = (fields: readonly Field[], text: string) => Finding[];

const QUOTED_LENGTH = 70;

export function quoted(troff: string): string {
  const text = [...plainText(oneLine(troff))];
  return `“${text.slice(0, QUOTED_LENGTH).join('')}${text.length > QUOTED_LENGTH ? '…' : ''}”`;
}

export function fixField(
  label: string,
  isSafe: boolean,
  name: string,
  change: (values: string[]) => string[],
): Fix {
  const apply = (text: string): string =>
    withValues(text, new Map([[name, change((readValues(text).get(name) ?? []).map(oneLine))]]));
  return { label, isSafe, apply };
}

export function filledFields(text: string): Field[] {
  return parseFields(text).filter(({ value }) => value !== '');
}
