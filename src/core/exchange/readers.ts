/** The reader of each format. BibTeX has none of its own, since its files are read together. */

import { readCsl } from './csl/read.ts';
import { readEnw } from './endnote/tagged.ts';
import { readEndnoteXml } from './endnote/xml.ts';
import type { Finding } from './entries/draft.ts';
import type { Source } from './entries/source.ts';
import type { ImportFormat } from './formats.ts';
import { readMedline } from './medline.ts';
import { readPubmed } from './pubmed.ts';
import { readRis } from './ris.ts';
import { readSheet } from './sheet/read.ts';
import { readWos } from './web-of-science.ts';
import { readWordSources } from './word.ts';

export const READERS: Readonly<
  Record<Exclude<ImportFormat, 'bibtex'>, (source: Source) => Iterable<Finding>>
> = {
  ris: readRis,
  enw: readEnw,
  'endnote-xml': readEndnoteXml,
  csl: readCsl,
  medline: readMedline,
  'pubmed-xml': readPubmed,
  wos: readWos,
  'word-xml': readWordSources,
  csv: readSheet,
};
