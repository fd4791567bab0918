import { type Encoding, fromUtf8 } from '../../core/text/encoding.ts';
import type { Shelf } from '../shelf.ts';

/** A file's bytes for saving: in its own encoding, unless it now has a character that only UTF-8 can hold. */
export function savedForm(shelf: Shelf, name: string): { bytes: Uint8Array; encoding: Encoding } {
  const { encoding } = shelf.file(name);
  const text = shelf.bytes(name);
  const bytes = fromUtf8(text, encoding);
  return bytes ? { bytes, encoding } : { bytes: text, encoding: 'utf-8' };
}
