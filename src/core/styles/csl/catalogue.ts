// The styles and locales that come with the product. Each of its files is JSON, compressed with zlib: `index`, and
// the packs that the index names. `scripts/csl-catalogue.ts` builds them.

import { unzlibSync } from 'fflate';
import { InputError } from '../../diagnostic.ts';
import { decodeUtf8 } from '../../text/encoding.ts';
import type { Element } from './xml.ts';

/** Gives the bytes of one of the catalogue's files, or rejects with an `InputError`. */
export type ReadCatalogue = (file: string) => Promise<Uint8Array>;

export interface Listing {
  /** As `--csl` takes it. */
  name: string;
  title: string;
  /** How it cites: `author-date`, `author`, `numeric`, `label` or `note`. */
  format: string;
  pack: string;
}

export interface CatalogueIndex {
  styles: Listing[];
  /** The pack of each locale, by its tag. A language's main dialect comes before its others. */
  locales: Record<string, string>;
}

export type Pack = Record<string, Element>;

export const INDEX_FILE = 'index';

async function readJson<Content>(read: ReadCatalogue, file: string): Promise<Content> {
  const bytes = await read(file);
  try {
    return JSON.parse(decodeUtf8(unzlibSync(bytes)));
  } catch {
    throw new InputError('no-catalogue', `the catalogue of styles is damaged, in its file '${file}'`);
  }
}

export class Catalogue {
  private readonly read: ReadCatalogue;
  private known?: CatalogueIndex;

  constructor(read: ReadCatalogue) {
    this.read = read;
  }

  async index(): Promise<CatalogueIndex> {
    this.known ??= await readJson<CatalogueIndex>(this.read, INDEX_FILE);
    return this.known;
  }

  async style(name: string): Promise<Element | undefined> {
    const listing = (await this.index()).styles.find((style) => style.name === name);
    return listing && (await readJson<Pack>(this.read, listing.pack))[name];
  }

  /** The locale with exactly this tag. */
  async locale(tag: string): Promise<Element | undefined> {
    const { locales } = await this.index();
    const pack = Object.hasOwn(locales, tag) ? locales[tag] : undefined;
    return pack === undefined ? undefined : (await readJson<Pack>(this.read, pack))[tag];
  }
}
