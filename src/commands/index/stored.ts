/** Reads and writes the files under an index's base name, and says what is wrong with them. */

import { InputError } from '../../core/diagnostic.ts';
import {
  type IndexFault,
  readGnuIndex,
  readIndexFiles,
  toHeirloomLayout,
} from '../../core/index/files/layouts.ts';
import { type BuiltIndex, isIndexSound, type Manifest } from '../../core/index/files/manifest.ts';
import { taggedFiles } from '../../core/index/files/tags.ts';
import { type UnmadeIndex, writeInParts } from '../../core/index/files/unmade-index.ts';
import type { LeskIndex } from '../../core/index/inv/invert-lines.ts';
import { concatBytes } from '../../core/text/bytes.ts';
import type { Context } from '../command.ts';
import {
  formatManifestFile,
  type ManifestFile,
  type ParsedManifest,
  parseManifestFile,
} from './manifest-file.ts';
import type { Origin } from './paths.ts';
import { freshStamp, type Stamps } from './stamps.ts';

/** What lies under an index's base name. */
export interface StoredIndex {
  /** The files it covers, as it names them. */
  names: string[];
  wholeFiles: boolean;
  origin: Origin;
  /** Its postings, if they can be read. */
  index?: LeskIndex;
  /** The same, if a manifest vouches that no key is missing. Only then may they stand in for a scan. */
  built?: BuiltIndex;
}

export type Layout = 'native' | 'heirloom';

const NO_KEYS = new Uint8Array();

function readIfThere(file: string, { files }: Context): Uint8Array | undefined {
  return files.info(file)?.isDirectory === false ? files.read(file) : undefined;
}

/** What NAME.im says, if it is there. */
export function readManifestFile(base: string, context: Context): ParsedManifest | undefined {
  const im = readIfThere(`${base}.im`, context);
  return im && parseManifestFile(im);
}

/** Lesk's files under a base name, checked and in our layout, or else what is wrong with them. */
export function readLeskIndex(base: string, context: Context): LeskIndex | IndexFault {
  const [ia, ib, ic, id] = ['ia', 'ib', 'ic', 'id'].map((ending) =>
    readIfThere(`${base}.${ending}`, context),
  );
  if (!ia || !ib || !ic) return !ic ? 'ic' : ia ? 'ib' : 'ia';
  const files = readIndexFiles({ ia, ib, ic });
  return typeof files === 'string' ? files : { ...files, id };
}

/** Says why an index is of no use. */
export function describeFault(base: string, fault: IndexFault): InputError {
  if (fault === 'old-machine') {
    const message =
      'this index is from an old machine (such as a PDP-11, VAX or SPARC), which hashed differently';
    return new InputError('foreign-index', message, { file: `${base}.ia` });
  }
  const message = 'this index file is missing, cut short or damaged; run indxbib again';
  return new InputError('damaged-index', message, { file: `${base}.${fault}` });
}

function reportFallback({ diagnostic }: InputError, context: Context): void {
  context.report({
    ...diagnostic,
    severity: 'warning',
    message: `${diagnostic.message} (searching the text instead)`,
  });
}

function withManifest(files: Partial<LeskIndex>, described: ManifestFile): StoredIndex | undefined {
  const built = { ...files, keys: NO_KEYS, manifest: described.manifest };
  if (!isIndexSound(built)) return undefined;
  const { files: names, settings } = built.manifest;
  return { names, wholeFiles: settings.wholeFiles, origin: described, index: built, built };
}

function openLeskIndex(base: string, context: Context, im = readManifestFile(base, context)): StoredIndex {
  const [ia, ib, ic] = ['ia', 'ib', 'ic'].map((ending) => readIfThere(`${base}.${ending}`, context));
  const described: ParsedManifest = im ?? { names: [] };
  const asWritten = withManifest({ ia, ib, ic }, described);
  if (asWritten) return asWritten;
  const index = readLeskIndex(base, context);
  if (typeof index !== 'string') {
    const converted = withManifest(index, described);
    if (converted) return converted;
    if (!im) return { ...taggedFiles(index.ic), origin: {}, index };
    const message = 'the index is damaged, or is not the one that this describes; run indxbib again';
    reportFallback(new InputError('damaged-index', message, { file: `${base}.im` }), context);
  } else if (described.names.length > 0 || (index !== 'ic' && ic?.length)) {
    reportFallback(describeFault(base, index), context);
  } else throw describeFault(base, index);
  const tagged = taggedFiles(ic ?? NO_KEYS);
  // A damaged tag file can name anything, so the manifest's word comes first.
  const others = tagged.names.filter((name) => described.names.length === 0 || context.files.info(name));
  const wholeFiles = described.manifest?.settings?.wholeFiles ?? tagged.wholeFiles;
  return { names: [...new Set([...described.names, ...others])], wholeFiles, origin: described };
}

function isGnuIndex(file: string, context: Context): boolean {
  const bytes = readIfThere(file, context);
  return bytes !== undefined && readGnuIndex(bytes, file) !== undefined;
}

function openGnuIndex(base: string, context: Context): StoredIndex | undefined {
  const file = `${base}.i`;
  const bytes = readIfThere(file, context);
  const gnu = bytes && readGnuIndex(bytes, file);
  if (!gnu) return undefined;
  const message = "this index is GNU indxbib's; searching the files that it names instead";
  context.report({ file, severity: 'note', code: 'foreign-index', message });
  return { names: [...new Set(gnu.names)], wholeFiles: false, origin: { directory: gnu.directory } };
}

export function hasLeskIndex(base: string, { files }: Context): boolean {
  return ['ia', 'ib', 'ic'].some((ending) => files.info(`${base}.${ending}`));
}

/** The base name of the index that `name` is one of the files of, as a shell completes it; otherwise `name`. */
export function withoutIndexEnding(name: string, context: Context): string {
  const base = name.replace(/\.i[a-dm]?$/, '');
  const isIndexFile =
    base !== name && (name.endsWith('.i') ? isGnuIndex(name, context) : hasLeskIndex(base, context));
  return isIndexFile ? base : name;
}

/** The index with a base name, if there is one. Throws if it is too damaged to tell which files it covers. */
export function openIndex(base: string, context: Context, im?: ParsedManifest): StoredIndex | undefined {
  return hasLeskIndex(base, context) ? openLeskIndex(base, context, im) : openGnuIndex(base, context);
}

/** Writes a file, or removes what is left of an earlier index. */
function put(file: string, bytes: Uint8Array | undefined, hadIndex: boolean, { files }: Context): void {
  if (bytes) files.write(file, bytes);
  else if (hadIndex && files.info(file)) files.remove(file);
}

/** Writes inv's index. */
export function writeIndex(
  base: string,
  index: LeskIndex,
  { manifest, layout }: { manifest?: Manifest; layout: Layout },
  context: Context,
): void {
  const { ia, ib, ic } = layout === 'heirloom' ? toHeirloomLayout(index) : index;
  const im = manifest && formatManifestFile({ base, directory: context.env.PWD, manifest });
  const hadIndex = hasLeskIndex(base, context);
  for (const [ending, bytes] of Object.entries({ ia, ib, ic, id: index.id, im }))
    put(`${base}.${ending}`, bytes, hadIndex, context);
}

/** Writes indxbib's index. The names in the tags start from `directory`. */
export function writeUnmadeIndex(
  base: string,
  index: UnmadeIndex,
  { stamps, directory }: { stamps: Stamps; directory?: string },
  context: Context,
): void {
  const { files } = context;
  const hadIndex = hasLeskIndex(base, context);
  const manifest = writeInParts(index, (ending, parts) => {
    if (files.writeParts) files.writeParts(`${base}.${ending}`, parts);
    else files.write(`${base}.${ending}`, concatBytes(Array.from(parts, (part) => part.slice())));
  });
  put(`${base}.id`, undefined, hadIndex, context);
  const stampOf = (ending: string): string | undefined => freshStamp(`${base}.${ending}`, context);
  const isStamped = Object.keys(stamps).length > 0;
  const indexStamps = isStamped ? { ia: stampOf('ia'), ib: stampOf('ib'), ic: stampOf('ic') } : undefined;
  files.write(`${base}.im`, formatManifestFile({ base, directory, stamps, indexStamps, manifest }));
}
