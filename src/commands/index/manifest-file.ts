import { checksum } from '../../core/index/files/checksum.ts';
import { type Manifest, VERSION } from '../../core/index/files/manifest.ts';
import { decodeUtf8, encodeUtf8 } from '../../core/text/encoding.ts';
import type { Origin } from './paths.ts';
import type { Stamps } from './stamps.ts';

/** The contents of NAME.im. */
export interface ManifestFile extends Origin {
  manifest?: Manifest;
  stamps?: Stamps;
  /** Of the index's own files, by their endings. */
  indexStamps?: Stamps;
}

export interface ParsedManifest extends ManifestFile {
  names: string[];
}

/** The manifest's own checksum cannot be tried without reading the whole index, so the stamps come with another. */
function sealOf({ manifest, stamps, indexStamps }: ManifestFile): string {
  return checksum(encodeUtf8(JSON.stringify([manifest, stamps, indexStamps])));
}

export function formatManifestFile(contents: ManifestFile): Uint8Array {
  return encodeUtf8(`${JSON.stringify({ ...contents, seal: contents.indexStamps && sealOf(contents) })}\n`);
}

/** Trusts nothing: what is not of the right type is left out, and so are `indexStamps` unless all is as written. */
export function parseManifestFile(bytes: Uint8Array): ParsedManifest {
  try {
    const contents = JSON.parse(decodeUtf8(bytes));
    const { base, directory, manifest, stamps, indexStamps, seal } = contents;
    const text = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);
    const isSealed = indexStamps && manifest.version === VERSION && seal === sealOf(contents);
    return {
      base: text(base),
      directory: text(directory),
      manifest,
      stamps,
      indexStamps: isSealed ? indexStamps : undefined,
      names: manifest.files.filter(text),
    };
  } catch {
    return { names: [] };
  }
}
