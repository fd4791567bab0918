import { InputError, type Place } from './diagnostic.ts';

const MB = 1_000_000;

/** Sizes count bytes; depths count levels. */
export const LIMITS = {
  file: 500 * MB,
  record: 1 * MB,
  document: 50 * MB,
  nesting: 100,
  includes: 32,
} as const;

/** Refuses a file, record or document that is past its limit, by name. */
export function checkSize(what: 'file' | 'record' | 'document', bytes: number, place: Place): void {
  if (bytes <= LIMITS[what]) return;
  const size = Math.ceil((bytes / MB) * 10) / 10;
  const message = `this ${what} is ${size} MB; the limit for a ${what} is ${LIMITS[what] / MB} MB`;
  throw new InputError(`${what}-too-large`, message, place);
}
