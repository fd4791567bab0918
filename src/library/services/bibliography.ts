import type { Library } from '../library.ts';

/** The Bibliography tab. */
export class BibliographyService {
  readonly library: Library;

  constructor(library: Library) {
    this.library = library;
  }
}
