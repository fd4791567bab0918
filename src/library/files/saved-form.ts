import { InputError } from '../../core/diagnostic.ts';
import { equalBytes } from '../../core/text/bytes.ts';
import { type Encoding, fromUtf8, toUtf8 } from '../../core/text/encoding.ts';
import type { FileSnapshot } from '../file-snapshot.ts';

/** A file's bytes for saving: in its own encoding, unless it now has a character that only UTF-8 can hold. */
export function savedForm(snapshot: FileSnapshot, name: string): { bytes: Uint8Array; encoding: Encoding } {
  const { encoding } = snapshot.file(name);
  const text = snapshot.bytes(name);
  const bytes = fromUtf8(text, encoding);
  return bytes ? { bytes, encoding } : { bytes: text, encoding: 'utf-8' };
}

/** A file's saved bytes read in another encoding, as UTF-8. Refused unless they could be had back. */
export function readAs(snapshot: FileSnapshot, name: string, encoding: Encoding): Uint8Array {
  const saved = savedForm(snapshot, name);
  const own = snapshot.file(name).encoding;
  if (saved.encoding !== own) {
    const message = `it now has characters that ${own} lacks, so it cannot be read again in another encoding`;
    throw new InputError('edited-encoding', message, { file: name });
  }
  const { bytes } = toUtf8(saved.bytes, encoding);
  const back = fromUtf8(bytes, encoding);
  if (back && equalBytes(back, saved.bytes)) return bytes;
  throw new InputError('wrong-encoding', `it cannot be read as ${encoding} without loss`, { file: name });
}
