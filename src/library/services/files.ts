import { textOf } from '../../core/text/clean.ts';
import { type Encoding, encodeUtf8, loadEncoding } from '../../core/text/encoding.ts';
import { PLAIN_UTF8 } from '../draft.ts';
import { type Confirm, changeIfConfirmed } from '../editing/confirm.ts';
import type { WrittenBackup } from '../files/backup.ts';
import type { AskAboutClashes, AskAboutConflicts } from '../files/clashes.ts';
import type { FileResult, OfferedFile } from '../files/prepare.ts';
import type { Rebased } from '../files/rebase.ts';
import { readAs, savedForm } from '../files/saved-form.ts';
import type { FileKind, StoredFile } from '../state.ts';
import { markCopied } from '../status.ts';
import { Service } from './service.ts';

const SAMPLED_BYTES = 200_000;

/** Whole files: adding, naming, saving and removing them. */
export class FileService extends Service {
  add(offered: OfferedFile[], ...asks: [AskAboutClashes, AskAboutConflicts]): Promise<FileResult[]> {
    return this.library.tasks.run('Reading', async (task) => {
      const { addFiles } = await import('../files/add.ts');
      return addFiles(this.library, offered, asks, task);
    });
  }

  create(name: string, kind: FileKind, text = ''): Promise<void> {
    return this.library.change(`Create ${name}`, (draft) => {
      draft.checkFree(name);
      draft.put(name, encodeUtf8(text), { kind, ...PLAIN_UTF8 });
    });
  }

  rename(name: string, to: string, confirm: Confirm): Promise<void> {
    return changeIfConfirmed(this.library, `Rename ${name} to ${to}`, confirm, (draft) =>
      draft.rename(name, to),
    );
  }

  /** Removes a file; or, if the name ends in a slash, all the files within a folder, and unlinks it. The disk is not touched. */
  remove(name: string, confirm: Confirm): Promise<void> {
    return changeIfConfirmed(this.library, `Remove ${name}`, confirm, (draft) => {
      if (!name.endsWith('/')) return draft.remove(name);
      for (const file of [...draft.files.keys()]) if (file.startsWith(name)) draft.remove(file);
      if (draft.folders.includes(name.slice(0, -1)))
        draft.folders = draft.folders.filter((folder) => `${folder}/` !== name);
    });
  }

  /** Takes a file to be of another kind, or reads its saved bytes in another encoding. Gives `readAs`'s `isExact`. */
  async reinterpret(name: string, kind: FileKind, encoding: Encoding): Promise<boolean> {
    await Promise.all([encoding, this.library.snapshot.file(name).encoding].map(loadEncoding));
    return this.library.change(`Change how ${name} is read`, (draft) => {
      const isSame = encoding === draft.file(name).encoding;
      const { bytes, isExact } = isSame
        ? { bytes: draft.bytes(name), isExact: true }
        : readAs(draft, name, encoding);
      draft.put(name, bytes, { kind, encoding, guessed: false });
      return isExact;
    });
  }

  /** A few lines by which to judge a file's encoding: those beyond ASCII, or else the first. */
  sample(name: string): string {
    const lines = textOf(this.library.snapshot.bytes(name, 0, SAMPLED_BYTES)).split('\n');
    const telling = lines.filter((line) => /[^\t -~]/.test(line));
    return (telling.length > 0 ? telling : lines)
      .slice(0, 12)
      .map((line) => line.slice(0, 300))
      .join('\n');
  }

  async download(name: string): Promise<{ blob: Blob; encoding: Encoding }> {
    const { snapshot } = this.library;
    const { bytes, encoding } = await savedForm(snapshot, name);
    this.noteCopies([snapshot.file(name)]);
    return { blob: new Blob([bytes as Uint8Array<ArrayBuffer>]), encoding };
  }

  backup(): Promise<WrittenBackup> {
    const { snapshot, stored, tasks } = this.library;
    return tasks.run('Making a backup', async (task) => {
      const { writeBackup } = await import('../files/backup.ts');
      const backup = await writeBackup(snapshot, stored.state.settings, task);
      this.noteCopies([...snapshot.files.values()]);
      return backup;
    });
  }

  /** Carries typing over to a file that has changed meanwhile. Undefined if it is gone, or the same lines changed. */
  async rebase(id: string, base: string, typed: string): Promise<Rebased | undefined> {
    const { rebase } = await import('../files/rebase.ts');
    return rebase(this.library.snapshot, id, base, typed);
  }

  async loadBackupCode(): Promise<void> {
    await import('../files/backup.ts');
  }

  /** Not awaited: a tab that is stuck with the lock must not keep the user from their files. */
  private noteCopies(files: readonly StoredFile[]): void {
    const { lost } = this.library.stored;
    const whole = files.filter(({ segments }) => !segments.some(({ id }) => lost.has(id)));
    void this.library.change('', (draft) => markCopied(draft, whole));
  }
}
