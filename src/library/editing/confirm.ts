import type { BrokenCitation } from '../documents/broken.ts';
import type { Draft } from '../draft.ts';
import type { FileSnapshot } from '../file-snapshot.ts';
import type { Library } from '../library.ts';
import { Cancelled } from '../tasks.ts';

/** Asks the user whether to go ahead with a change that breaks these citations. */
export type Confirm = (broken: BrokenCitation[]) => Promise<boolean>;

class Unconfirmed extends Error {
  readonly broken: BrokenCitation[];

  constructor(broken: BrokenCitation[]) {
    super('the change breaks citations');
    this.broken = broken;
  }
}

/** The citations in stored documents that a change would break. With no document, refer is not even loaded. */
export async function citationsBrokenBy(library: Library, after: FileSnapshot): Promise<BrokenCitation[]> {
  if (after.ofKind('document').length === 0) return [];
  return (await import('../documents/all-papers.ts')).brokenBy(library, after);
}

/** As `library.change`, but one that breaks a citation is made only if the user agrees; else it is `Cancelled`. */
export async function changeIfConfirmed<T>(
  library: Library,
  label: string,
  confirm: Confirm,
  edit: (draft: Draft) => T | Promise<T>,
): Promise<T> {
  try {
    return await library.change(label, async (draft) => {
      const result = await edit(draft);
      const broken = await citationsBrokenBy(library, draft);
      // The user is asked outside the change, which would keep every other tab waiting.
      if (broken.length > 0) throw new Unconfirmed(broken);
      return result;
    });
  } catch (error) {
    if (!(error instanceof Unconfirmed)) throw error;
    if (!(await confirm(error.broken))) throw new Cancelled('cancelled');
    return library.change(label, edit);
  }
}
