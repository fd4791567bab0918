// Three-way merging of whole files. Bytes that neither side changed stay as they are.

import type { Pause } from '../pause.ts';
import { concatBytes, countLineEnds, lineEndOf, markLength } from '../text/bytes.ts';
import { textOf } from '../text/clean.ts';
import { encodeUtf8 } from '../text/encoding.ts';
import { commonBlocks } from './common-blocks.ts';
import { mergeLines } from './lines.ts';
import type { Conflict, Part } from './parts.ts';
import { mergeRecords } from './records.ts';

/** UTF-8. `base` is the last version that both sides had; if it is not known, every difference is a conflict. */
export interface Versions {
  base?: Uint8Array;
  mine: Uint8Array;
  theirs: Uint8Array;
}

export type Choice = keyof Conflict | 'both';

/** A conflict as clean text, to be shown. */
export interface ShownConflict extends Conflict {
  /** Where it starts in my version as merged, from 1. */
  line: number;
}

export interface Merge {
  conflictCount: number;
  conflicts(most: number): ShownConflict[];
  /** The merged file. `choose` settles each conflict, by its number from 0. */
  bytes(choose?: (conflict: number) => Choice): Uint8Array;
}

interface Codec {
  decode(bytes: Uint8Array): string;
  encode(text: string): Uint8Array;
}

const UTF8: Codec = {
  decode: (bytes) => new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes),
  encode: encodeUtf8,
};

/** A character for each byte, for text with stray bytes, which decoding would not give back. */
const BYTEWISE: Codec = {
  decode: (bytes) => new TextDecoder('utf-16le').decode(new Uint8Array(Uint16Array.from(bytes).buffer)),
  encode: (text) => new Uint8Array(text.length).map((_, at) => text.charCodeAt(at)),
};

type Three<T> = [base: T, mine: T, theirs: T];

function each<From, To>([base, mine, theirs]: Three<From>, make: (from: From) => To): Three<To> {
  return [make(base), make(mine), make(theirs)];
}

/** For what is not worth asking about: a byte-order mark, the kind of line end, the blank lines at either end. */
function changed<T>([base, mine, theirs]: Three<T>): T {
  return mine === base ? theirs : mine;
}

/** Stands for a common block, by its number. It starts with half a surrogate pair, which no decoded text has. */
const STAND_IN = /\ud800(\d+)/u;

/** The versions as text without their common blocks, and what makes bytes of any such text. */
function shorten(
  versions: Three<Uint8Array>,
  lineEnds: number,
): [Three<string>, (text: string) => Uint8Array[]] {
  const bodies = each(versions, (bytes) => bytes.subarray(markLength(bytes)));
  const { blocks, between } = commonBlocks(bodies, encodeUtf8(lineEndOf(bodies[0]).repeat(lineEnds)));
  const withCodec = ({ decode, encode }: Codec): ReturnType<typeof shorten> => [
    each(between as Three<Uint8Array[]>, (parts) =>
      parts.map((part, at) => (at > 0 ? `\ud800${at - 1}` : '') + decode(part)).join(''),
    ),
    (text) =>
      text
        .split(STAND_IN)
        .map((part, at) => (at % 2 === 0 ? encode(part) : (blocks[Number(part)] as Uint8Array))),
  ];
  try {
    return withCodec(UTF8);
  } catch {
    return withCodec(BYTEWISE);
  }
}

/** If one side has converted all the line ends, the others are converted too, or no line would agree. */
function withOneLineEnd(texts: Three<string>): [lineEnd: string, Three<string>] {
  const firsts = each(texts, (text) => /\r\n?|\n/.exec(text)?.[0]);
  const ends = each(firsts, (end) => end ?? firsts.find(Boolean) ?? '\n');
  const lineEnd = changed(ends);
  const isMixed = (text: string): boolean => new Set(text.match(/\r\n?|\n/g)).size > 1;
  if (new Set(ends).size === 1 || texts.some(isMixed)) return [lineEnd, texts];
  return [lineEnd, each(texts, (text) => text.replace(/\r\n?|\n/g, lineEnd))];
}

/** Parts text from the blank lines before it, and from its last line end with the blank lines after that. */
function trimmed(text: string): { head: string; body: string; tail: string } {
  const start = /^[ \t\r\n]*[\r\n]/.exec(text)?.[0].length ?? 0;
  let end = text.length;
  for (let at = end - 1; at >= start && ' \t\r\n'.includes(text.charAt(at)); at--) {
    if ('\r\n'.includes(text.charAt(at))) end = at;
  }
  return { head: text.slice(0, start), body: text.slice(start, end), tail: text.slice(end) };
}

/** Merges a database by record and field, or other text by line. */
export async function mergeFile(
  { base, mine, theirs }: Versions,
  by: 'record' | 'line',
  pause: Pause = async () => {},
): Promise<Merge> {
  const versions: Three<Uint8Array> = [base ?? mine, mine, theirs];
  const lineEnds = by === 'record' ? 2 : 1;
  await pause();
  const [decoded, encode] = shorten(versions, lineEnds);
  const [lineEnd, texts] = withOneLineEnd(decoded);
  const split = each(texts, trimmed);
  // So that the last record or line ends as any other does, and can be followed by more.
  const [old, ...sides] = each(split, ({ body }) => body && body + lineEnd.repeat(lineEnds));
  await pause();
  const parts: Part[] = await (by === 'record' ? mergeRecords : mergeLines)(base && old, ...sides, pause);
  const head = changed(each(split, (text) => text.head));
  const tail = changed(each(split, (text) => (text.body ? text.tail : lineEnd)));
  const mark = encodeUtf8(changed(each(versions, markLength)) > 0 ? '\ufeff' : '');
  const shown = (text: string): string => textOf(concatBytes(encode(text))).replace(/\n+$/, '\n');
  const lineCount = (text: string): number =>
    encode(text).reduce((sum, part) => sum + countLineEnds(part), 0);
  const conflictCount = parts.filter((part) => typeof part !== 'string').length;
  return {
    conflictCount,
    conflicts(most) {
      const found: ShownConflict[] = [];
      let line = 1 + lineCount(head);
      for (const part of parts) {
        if (found.length === Math.min(most, conflictCount)) break;
        if (typeof part !== 'string')
          found.push({ line, mine: shown(part.mine), theirs: shown(part.theirs) });
        line += lineCount(typeof part === 'string' ? part : part.mine);
      }
      return found;
    },
    bytes(choose = () => 'both') {
      let count = 0;
      const settled = parts.map((part) => {
        if (typeof part === 'string') return part;
        const choice = choose(count++);
        return choice === 'both' ? part.mine + part.theirs : part[choice];
      });
      const text = trimmed(settled.join(''));
      return concatBytes([mark, ...encode(head + (text.body && text.head + text.body + tail))]);
    },
  };
}
