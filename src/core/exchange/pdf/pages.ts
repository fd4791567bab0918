/** The first pages of a PDF as lines of text, and its metadata. Only this file knows PDF.js. */

import { InputError } from '../../diagnostic.ts';
import { type Line, linesOf } from './lines.ts';

export interface Front {
  pages: Line[][];
  /** Of the information dictionary (`title`) and of XMP (`dc:title`), by names in lower case. */
  metadata: ReadonlyMap<string, string>;
}

/** A cover sheet, the first page, and one more to tell running heads by. */
const PAGES = 3;

function metadataOf(entries: readonly [string, unknown][]): Map<string, string> {
  const texts = entries.flatMap(([name, value]): [string, string][] => {
    const text = Array.isArray(value) ? value.join('; ') : value;
    return typeof text === 'string' && text.trim() ? [[name.toLowerCase(), text.trim()]] : [];
  });
  return new Map(texts);
}

/** Throws an `InputError` for a file that is locked or damaged. */
export async function readFront(bytes: Uint8Array, file: string): Promise<Front> {
  // unpdf is held at 1.6, since later releases need Node 22.
  const { getDocument } = await import('unpdf/pdfjs');
  // PDF.js takes over the buffer that it is given.
  const loading = getDocument({ data: new Uint8Array(bytes), isEvalSupported: false, verbosity: 0 });
  try {
    const pdf = await loading.promise;
    const pages: Line[][] = [];
    for (let number = 1; number <= Math.min(pdf.numPages, PAGES); number++) {
      const page = await pdf.getPage(number);
      const { items } = await page.getTextContent();
      const pieces = items.filter((item) => 'str' in item);
      const [, bottom = 0, , top = 0] = page.view;
      pages.push(linesOf(pieces, bottom, top));
    }
    const { info, metadata } = await pdf.getMetadata();
    const custom = (info as { Custom?: object }).Custom ?? {};
    return {
      pages,
      metadata: metadataOf([...Object.entries(custom), ...Object.entries(info), ...(metadata ?? [])]),
    };
  } catch (error) {
    if (error instanceof Error && error.name === 'PasswordException')
      throw new InputError('locked-pdf', 'this PDF is locked with a password, so it cannot be read', {
        file,
      });
    const cause = error instanceof Error ? error.message.replace(/\.$/, '') : String(error);
    throw new InputError('damaged-pdf', `this PDF is damaged or cut short (${cause})`, { file });
  } finally {
    await loading.destroy();
  }
}
