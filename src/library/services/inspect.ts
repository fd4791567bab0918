import type { Library } from '../library.ts';

/** The Index tab. */
export class InspectService {
  readonly library: Library;

  constructor(library: Library) {
    this.library = library;
  }
}
