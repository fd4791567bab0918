import fc from 'fast-check';
import { encodeUtf8 } from '../../text/encoding.ts';

const ASCII_WORDS =
  `a wu of the them theme theory about tide tides Tidal UNIX kernig Kernighan kernighans moller ller
muller strasse fIsalt salt 42 007 1850 1975 1975a 2100 123456 1234567 123456a x86 O'Neil time-sharing a_b`.split(
    /\s/,
  );

const NON_ASCII_WORDS =
  String.raw`Möller MÖLLER Müller M\(:oller Mo\*:ller M\[u00F6]ller U\s-2NIX\s0 \fIsalt\fP Straße
Łasica Kernighán Чебышёв чебышев ΟΔΥΣΣΕΥΣ οδυσσε 東京大学 大学 京 東京tide ｶﾞｲﾄﾞ ½ ﬁsalt tide—salt ti\%de \h'1
\"the \ van\ \\ \[o ad] İstanbul istanbul`
    .split(/\s/)
    .concat('Mo\u0308ller', 'ker\x1fnighan', 'ti\u00adde');

const pick = (...choices) => fc.constantFrom(...choices);
const wordsOf = (words, maxLength) =>
  fc.array(pick(...words), { minLength: 1, maxLength }).map((list) => list.join(' '));

function linesOf(words) {
  const start = pick(
    '%A ',
    '%T ',
    '%T ',
    '%K ',
    '%X ',
    '%Z ',
    '%T',
    '%X',
    '%%M ',
    '%%X ',
    '%%',
    '%',
    '',
    ' ',
  );
  const line = fc.tuple(start, fc.oneof({ weight: 9, arbitrary: wordsOf(words, 4) }, pick('')));
  return fc.array(
    line.map((parts) => parts.join('')),
    { minLength: 1, maxLength: 4 },
  );
}

/** ASCII databases, with odd fields and continuation lines, in which every item is a record. */
export const asciiDatabase = fc
  .array(linesOf(ASCII_WORDS), { minLength: 1, maxLength: 12 })
  .map((items) =>
    items.map((lines, n) => `%L r${n}\n${lines.filter((line) => line.trim()).join('\n')}\n`).join('\n'),
  );

export const asciiQuery = wordsOf(ASCII_WORDS, 2);

/** Runs of items in any script and with any line end, each run ending in a blank line. */
export const segmentTexts = fc.array(
  fc
    .tuple(
      fc.array(linesOf([...ASCII_WORDS, ...NON_ASCII_WORDS]), { minLength: 1, maxLength: 6 }),
      pick('\n', '\n', '\r\n', '\r'),
      pick('', '', ' \t', '\x1a'),
    )
    .map(([items, end, blank]) => items.map((lines) => [...lines, blank, ''].join(end)).join('')),
  { minLength: 1, maxLength: 5 },
);

/** Queries of the same words, some of them cut short. */
export const anyQuery = fc
  .tuple(wordsOf([...ASCII_WORDS, ...NON_ASCII_WORDS], 2), pick(0, 0, 0, 1, 2, 3))
  .map(([text, cut]) => text.slice(0, text.length - cut));

/** Bytes that mean something to a reader, in any order, and so not always UTF-8. */
export const jumble = fc
  .array(pick(...encodeUtf8('abcabC1902 %%XT\n\n\r\\(-\x1fé\u0308\ufeff')), { maxLength: 300, size: 'max' })
  .map((bytes) => Uint8Array.from(bytes));

export const searchSettings = fc.record({
  truncate: pick(6, 6, 6, 0, 3, 4, 8),
  ignore: pick('XYZ', 'XYZ', 'XYZK', '', '%X'),
});

/** A file of the given segments, which are known by their text. */
export function source(name, ...texts) {
  return { name, segments: texts.map((text) => ({ id: text, bytes: encodeUtf8(text) })) };
}
