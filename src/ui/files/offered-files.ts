import type { OfferedFile } from '../../library/files/prepare.ts';
import { isPdf } from '../../library/page/text.ts';
import type { FileSummary } from '../../library/status.ts';

/** What version control and file managers leave in a folder. */
function isHidden(path: string): boolean {
  return /\/\./.test(path);
}

async function entriesOf(directory: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = directory.createReader();
  const entries: FileSystemEntry[] = [];
  for (;;) {
    // They come in batches.
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (batch.length === 0) return entries;
    entries.push(...batch);
  }
}

async function walk(entry: FileSystemEntry): Promise<OfferedFile[]> {
  const name = entry.fullPath.slice(1);
  if (isHidden(name)) return [];
  if (entry.isDirectory) {
    const entries = await entriesOf(entry as FileSystemDirectoryEntry);
    return (await Promise.all(entries.map(walk))).flat();
  }
  return [
    {
      name,
      blob: await new Promise<File | undefined>((resolve) =>
        (entry as FileSystemFileEntry).file(resolve, () => resolve(undefined)),
      ),
    },
  ];
}

function inNameOrder(files: OfferedFile[]): OfferedFile[] {
  return files.sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
}

type LinkableItem = DataTransferItem & { getAsFileSystemHandle?(): Promise<FileSystemHandle | null> };

/** The folders of a drop that can be linked, and its files, with those inside other folders. To be called during the event. */
export async function droppedFiles({
  items,
}: DataTransfer): Promise<{ files: OfferedFile[]; folders: FileSystemDirectoryHandle[] }> {
  const folders: FileSystemDirectoryHandle[] = [];
  const groups = Array.from(items, async (item: LinkableItem): Promise<OfferedFile[]> => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    if (!entry?.isDirectory) return file ? [{ name: file.name, blob: file }] : [];
    const handle =
      'showDirectoryPicker' in window && (await item.getAsFileSystemHandle?.().catch(() => null));
    if (!handle) return inNameOrder(await walk(entry));
    folders.push(handle as FileSystemDirectoryHandle);
    return [];
  });
  return { files: (await Promise.all(groups)).flat(), folders };
}

/** The files that were picked in an input, which is then cleared so that they can be picked again. */
export function pickedFiles(input: HTMLInputElement): OfferedFile[] {
  const files = Array.from(input.files ?? [], (file) => ({
    name: file.webkitRelativePath || file.name,
    blob: file,
  }));
  input.value = '';
  return input.webkitdirectory ? inNameOrder(files.filter(({ name }) => !isHidden(name))) : files;
}

/** Tells the PDFs of a drop that may be references from its other files. */

async function holdsPdf({ name, blob }: OfferedFile): Promise<boolean> {
  if (/\.pdf$/i.test(name)) return true;
  const head = await blob
    ?.slice(0, 8)
    .arrayBuffer()
    .catch(() => undefined);
  return head !== undefined && isPdf(new Uint8Array(head));
}

export async function withoutPdfs(
  all: readonly OfferedFile[],
): Promise<{ offered: OfferedFile[]; pdfs: OfferedFile[] }> {
  const arePdfs = await Promise.all(all.map(holdsPdf));
  return { offered: all.filter((_, at) => !arePdfs[at]), pdfs: all.filter((_, at) => arePdfs[at]) };
}

/** `paper.pdf` beside `paper.ms` is the user's own paper, as groff set it. */
export function withoutBuilt(pdfs: readonly OfferedFile[], files: readonly FileSummary[]): OfferedFile[] {
  const stemOf = (name: string): string => name.replace(/\.[^./]*$/, '');
  const papers = new Set(files.flatMap(({ name, kind }) => (kind === 'document' ? stemOf(name) : [])));
  return pdfs.filter(({ name }) => !papers.has(stemOf(name)));
}
