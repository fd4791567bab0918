import { InputError } from '../../core/diagnostic.ts';
import { equalBytes } from '../../core/text/bytes.ts';
import { type Encoding, fromUtf8, loadEncoding, toUtf8 } from '../../core/text/encoding.ts';
import type { FileSnapshot } from '../file-snapshot.ts';

/** A file's bytes for saving: in its own encoding, unless it now has a character that only UTF-8 can hold. */
export async function savedForm(
  snapshot: FileSnapshot,
  name: string,
): Promise<{ bytes: Uint8Array; encoding: Encoding }> {
  const { encoding } = snapshot.file(name);
  const text = snapshot.bytes(name);
  // A code page that cannot be fetched must not keep the user from their text.
  const bytes = await loadEncoding(encoding).then(
    () => fromUtf8(text, encoding),
    () => undefined,
  );
  return bytes ? { bytes, encoding } : { bytes: text, encoding: 'utf-8' };
}

/**
 * A file's saved bytes read in another encoding, as UTF-8; both encodings must be loaded. Refused if text would be
 * lost. `isExact` is false if a character has two codes, and would be saved with the other.
 */
export function readAs(
  snapshot: FileSnapshot,
  name: string,
  encoding: Encoding,
): { bytes: Uint8Array; isExact: boolean } {
  const own = snapshot.file(name).encoding;
  const saved = fromUtf8(snapshot.bytes(name), own);
  if (!saved) {
    const message = `it now has characters that ${own} lacks, so it cannot be read again in another encoding`;
    throw new InputError('edited-encoding', message, { file: name });
  }
  const { bytes } = toUtf8(saved, encoding);
  const back = fromUtf8(bytes, encoding);
  const isExact = back !== undefined && equalBytes(back, saved);
  // A code page refuses what it cannot read, but UTF-16 replaces it.
  if (isExact || (back && !encoding.startsWith('utf-16'))) return { bytes, isExact };
  throw new InputError('wrong-encoding', `it cannot be read as ${encoding} without loss`, { file: name });
}
