import type { Library } from '../library.ts';

/** Editing records. */
export class EditingService {
  readonly library: Library;

  constructor(library: Library) {
    this.library = library;
  }
}
