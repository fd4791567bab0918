import type { Library } from '../library.ts';

/** The Console. */
export class ConsoleService {
  readonly library: Library;

  constructor(library: Library) {
    this.library = library;
  }
}
