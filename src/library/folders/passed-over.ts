// Which files of a linked folder are worth reading, told by their names alone.

import { isBuildScript } from '../files/kinds.ts';

const DIRECTORIES = /^(?:node_modules|__pycache__|venv|CVS|RCS|_?build|dist|out|target)$/;
const EXTENSIONS = new Set(
  [
    // What formatters, indexers and compilers make.
    'ps eps pdf dvi html htm epub out log aux toc bbl blg idx ind ilg lof lot fls i ia ib ic id im ig o a so d class pyc',
    // What editors, patch and the browser leave.
    'bak orig rej tmp temp swp swo lock stamp crswap crdownload part',
    // Pictures, sound, fonts, archives and office files.
    'png jpg jpeg gif webp tif tiff bmp ico svg xcf psd pnm ppm mp3 mp4 wav mov mkv ttf otf woff woff2 pfa pfb afm',
    'zip gz tgz bz2 xz zst tar 7z jar iso exe dll bin dat db sqlite doc docx odt xls xlsx ods ppt pptx djvu',
    // Programs.
    'c h cc cpp hpp s java js mjs ts tsx jsx css py rb go rs hs lua php',
  ].flatMap((names) => names.split(' ')),
);
/** Files with these are read however many there are. */
const OURS = /\.(?:refs?|refer|bib|ris|m[sem]|mom|[gnt]?roff|tr?|tmac|csl)$/i;
/** Of the files with any other one extension, or with none. */
export const MOST_OF_A_KIND = 200;

function extensionOf(path: string): string {
  return /\.([^./]+)$/.exec(path)?.[1]?.toLowerCase() ?? '';
}

/** A directory's path ends in a slash. */
export function isWorthReading(path: string): boolean {
  const parts = path.split('/');
  const name = parts.pop() ?? '';
  if (parts.some((part) => part.startsWith('.') || DIRECTORIES.test(part))) return false;
  return !/^[.#]|~$/.test(name) && !EXTENSIONS.has(extensionOf(name));
}

/** A PDF is not read unasked, but may be offered as a reference. */
export function mayHoldPdf(path: string): boolean {
  return isWorthReading(path.replace(/\.pdf$/i, '.txt')) && /(?:\/|\.pdf)$/i.test(path);
}

/** The paths in order, less the deepest of any kind that there are very many of, which are most likely data. */
export function thinnedOut(paths: readonly string[]): string[] {
  const counts = new Map<string, number>();
  const { compare } = new Intl.Collator('en', { numeric: true });
  const byDepth = paths.map((path) => ({ path, depth: path.split('/').length }));
  byDepth.sort((a, b) => a.depth - b.depth || compare(a.path, b.path));
  return byDepth.flatMap(({ path }) => {
    if (OURS.test(path) || isBuildScript(path) || /(?:^|\/)(?:ref|bib)[^/.]*$/i.test(path)) return path;
    const extension = extensionOf(path);
    counts.set(extension, (counts.get(extension) ?? 0) + 1);
    return (counts.get(extension) ?? 0) <= MOST_OF_A_KIND ? path : [];
  });
}
