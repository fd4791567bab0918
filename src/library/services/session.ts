import type { Library } from '../library.ts';

/** The library as a whole: its settings, history and tasks. */
export class SessionService {
  private readonly library: Library;

  constructor(library: Library) {
    this.library = library;
  }

  set(key: string, value: unknown): Promise<void> {
    return this.library.set(key, value);
  }

  undoOrRedo(direction: 'undo' | 'redo', only?: string): Promise<string | undefined> {
    return this.library.undoOrRedo(direction, only);
  }

  forgetHistory(): Promise<void> {
    return this.library.forgetHistory();
  }

  /** Tries again to store what could not be stored. */
  retry(): Promise<void> {
    return this.library.stored.retry();
  }

  cancel(task: number): void {
    this.library.tasks.cancel(task);
  }
}
