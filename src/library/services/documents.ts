import type { Library } from '../library.ts';

/** The Document tab. */
export class DocumentService {
  readonly library: Library;

  constructor(library: Library) {
    this.library = library;
  }
}
