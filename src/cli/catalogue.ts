import { readFile } from 'node:fs/promises';
import { InputError } from '../core/diagnostic.ts';

/** Reads the CSL catalogue where the app has it, so that the package holds it once. For the bin and the module. */
export async function readCatalogue(file: string): Promise<Uint8Array> {
  try {
    return await readFile(new URL(/* @vite-ignore */ '../app/csl/'.concat(file), import.meta.url));
  } catch {
    throw new InputError('no-catalogue', "the catalogue of styles is not built; run 'npm run build'");
  }
}
