import type { Library } from '../library.ts';

/** The search box. */
export class SearchService {
  readonly library: Library;

  constructor(library: Library) {
    this.library = library;
  }
}
