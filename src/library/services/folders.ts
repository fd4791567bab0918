import { InputError } from '../../core/diagnostic.ts';
import { mergeFile } from '../../core/merge/merge.ts';
import { plural } from '../../core/text/plural.ts';
import { type Draft, PLAIN_UTF8 } from '../draft.ts';
import { type Answer, type Differences, differencesOf, unitOf } from '../files/merging.ts';
import type { FileResult } from '../files/prepare.ts';
import { replaceText } from '../files/replace-text.ts';
import { DiskVersion, readText } from '../folders/disk-version.ts';
import { findFile, writeExport } from '../folders/exports-and-pdfs.ts';
import type { LinkedFolder } from '../folders/linked-folder.ts';
import { LinkedFolders } from '../folders/linked-folders.ts';
import { changeLink, type LinkedFile, linked } from '../folders/links.ts';
import { earlierCopies, linkFolder } from '../folders/opening.ts';
import { MOST_OF_A_KIND, mayHoldPdf } from '../folders/passed-over.ts';
import { folderOf } from '../state.ts';
import { Cancelled } from '../tasks.ts';
import { Service } from './service.ts';

export interface OpenedFolder {
  name: string;
  results: FileResult[];
  /** Its PDFs, by their names with the folder's. */
  pdfs: string[];
  /** What was passed over that the user might miss. */
  warning?: string;
}

export interface Conflicts extends Differences {
  /** Names the two versions, so that an answer is never applied to others. */
  versions: string;
}

function linkedIn(draft: Draft, name: string): LinkedFile {
  const found = linked(draft, draft.file(name));
  if (found) return found;
  throw new InputError('not-linked', 'it is not in a linked folder', { file: name });
}

/** Folders on the user's disk. From its first use on, it keeps them and the library alike. */
export class FolderService extends Service {
  private readonly folders = new LinkedFolders(this.library);

  /** Looks for changes on either side now. With `isThorough`, even a large folder is listed again. */
  check(isThorough = false): void {
    this.folders.check(isThorough);
  }

  /** Links a directory, and reads its files as one step of undo. */
  open(handle: FileSystemDirectoryHandle): Promise<OpenedFolder> {
    const { library, folders } = this;
    return library.tasks.run(`Opening ${handle.name}`, (task) =>
      folders.exclusively(async () => {
        const folder = await folders.add(handle);
        const { name, watcher } = folder;
        const label = `Open folder ${name}`;
        await watcher.list();
        const copies = await earlierCopies(library, folder);
        await task.pause();
        const last = library.stored.state.undo.at(-1);
        await library.change(label, (draft) => linkFolder(draft, name, copies));
        const results = await folders.sync(folder, { label, task }).catch(async (error: unknown) => {
          if (error instanceof Cancelled && library.stored.state.undo.at(-1) !== last)
            await library.undoOrRedo('undo', label);
          throw error;
        });
        const warning = `Passed over ${plural(watcher.leftOut, 'text file')}: only ${MOST_OF_A_KIND} are read of each extension that is not roff’s or a bibliography’s.`;
        const pdfs = (await folder.directory.list(mayHoldPdf)).sort().map((path) => `${name}/${path}`);
        return { name, results, pdfs, warning: watcher.leftOut > 0 ? warning : undefined };
      }),
    );
  }

  /** Its files stay in the library as copies. */
  unlink(folder: string): Promise<void> {
    return this.library.change(`Unlink ${folder}`, (draft) => {
      draft.folders = draft.folders.filter((name) => name !== folder);
    });
  }

  /** For the page, which alone may ask for permission. */
  async handle(folder: string): Promise<FileSystemDirectoryHandle | undefined> {
    return (await this.folders.get(folder))?.directory.root;
  }

  /** Undefined if there are none any longer. */
  async conflicts(name: string): Promise<Conflicts | undefined> {
    const folder = await this.#folderOf(name);
    const draft = this.library.newDraft();
    const file = linkedIn(draft, name);
    const text = await readText(folder.directory, file);
    const merge = await new DiskVersion(this.library.stored, file, text, async () => {}).merge(
      draft.bytes(name),
    );
    if (!merge?.conflictCount) return undefined;
    return { ...differencesOf(name, merge), versions: `${file.file.revision} ${text.checksum}` };
  }

  /** False, with nothing done, if either version has changed since the conflicts were shown. */
  settle({ name, versions }: Pick<Conflicts, 'name' | 'versions'>, answer: Answer): Promise<boolean> {
    return this.#change(`Merge ${name}`, name, async (draft, file) => {
      const text = await readText((await this.#folderOf(name)).directory, file);
      if (versions !== `${file.file.revision} ${text.checksum}`) return false;
      return new DiskVersion(this.library.stored, file, text, async () => {}).apply(draft, answer);
    });
  }

  /** Gives up the library's version for the one on disk. */
  readAgain(name: string): Promise<void> {
    return this.#change('', name, (draft, file) =>
      changeLink(
        draft,
        { ...file, version: file.file },
        { checksum: '', writing: undefined, lastRead: undefined },
      ),
    );
  }

  /** Writes a file that is missing from the disk. */
  writeAgain(name: string): Promise<void> {
    return this.#change('', name, (draft, file) => changeLink(draft, file, { isNew: true }));
  }

  /** Removes a file that is missing from the disk. If it comes back there, it is read again. */
  letGo(name: string): Promise<void> {
    return this.#change(`Remove ${name}`, name, (draft, { file }) => {
      draft.remove(name);
      draft.bases.delete(file.id);
    });
  }

  useUtf8(name: string): Promise<void> {
    return this.#change(`Save ${name} as UTF-8`, name, (draft, { file }) =>
      draft.putPieces(name, draft.pieces(name), { kind: file.kind, ...PLAIN_UTF8 }),
    );
  }

  /** Settles changes that the file on disk came back without: they are made again, or else forgotten. */
  settleOverwritten(name: string, isWanted: boolean): Promise<void> {
    const { stored } = this.library;
    return this.#change(`Put back changes to ${name}`, name, async (draft, file) => {
      const [base, mine] = await Promise.all(
        (file.link.overwritten ?? []).map((version) => stored.textOf(version)),
      );
      if (isWanted && base && mine) {
        const merge = await mergeFile({ base, mine, theirs: draft.bytes(name) }, unitOf(file.file));
        replaceText(
          draft,
          name,
          merge.bytes(() => 'theirs'),
        );
      }
      changeLink(draft, file, { overwritten: undefined });
    });
  }

  /** Writes an export into the directory of a linked file, and gives its name with its folders. */
  writeBeside(name: string, fileName: string, content: Blob): Promise<string> {
    return this.folders.exclusively(async () =>
      writeExport(this.library, await this.#folderOf(name), name, fileName, content),
    );
  }

  /** A file of a linked folder that the library need not have, such as a PDF. `near` is the file that names it. */
  async file(path: string, near?: string): Promise<File | undefined> {
    const folders = await Promise.all(
      this.library.stored.state.folders.map((name) => this.folders.get(name)),
    );
    return findFile(
      folders.filter((folder) => folder !== undefined),
      path,
      near,
    );
  }

  async #folderOf(name: string): Promise<LinkedFolder> {
    const { stored, snapshot } = this.library;
    const folder = await this.folders.get(folderOf(stored.state, snapshot.file(name)) ?? '');
    if (folder) return folder;
    throw new InputError('not-linked', 'it is not in a linked folder', { file: name });
  }

  #change<T>(
    label: string,
    name: string,
    edit: (draft: Draft, file: LinkedFile) => T | Promise<T>,
  ): Promise<T> {
    const changing = this.folders.exclusively(() =>
      this.library.change(label, (draft) => edit(draft, linkedIn(draft, name))),
    );
    return changing.finally(() => this.check());
  }
}
