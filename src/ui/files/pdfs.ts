/** Tells the PDFs of a drop that may be references from its other files. */

import type { OfferedFile } from '../../library/files/prepare.ts';
import { isPdf } from '../../library/page/text.ts';
import type { FileSummary } from '../../library/status.ts';

async function holdsPdf({ name, blob }: OfferedFile): Promise<boolean> {
  if (/\.pdf$/i.test(name)) return true;
  const head = await blob
    ?.slice(0, 8)
    .arrayBuffer()
    .catch(() => undefined);
  return head !== undefined && isPdf(new Uint8Array(head));
}

export async function withoutPdfs(
  all: readonly OfferedFile[],
): Promise<{ offered: OfferedFile[]; pdfs: OfferedFile[] }> {
  const arePdfs = await Promise.all(all.map(holdsPdf));
  return { offered: all.filter((_, at) => !arePdfs[at]), pdfs: all.filter((_, at) => arePdfs[at]) };
}

/** `paper.pdf` beside `paper.ms` is the user's own paper, as groff set it. */
export function withoutBuilt(pdfs: readonly OfferedFile[], files: readonly FileSummary[]): OfferedFile[] {
  const stemOf = (name: string): string => name.replace(/\.[^./]*$/, '');
  const papers = new Set(files.flatMap(({ name, kind }) => (kind === 'document' ? stemOf(name) : [])));
  return pdfs.filter(({ name }) => !papers.has(stemOf(name)));
}
