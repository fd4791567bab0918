import type { Library } from '../library.ts';

/** What the page can call. One is made on first use, and holds only caches. */
export class Service {
  protected readonly library: Library;

  constructor(library: Library) {
    this.library = library;
  }
}
