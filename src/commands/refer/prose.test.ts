import { expect, test } from 'vitest';
import { referTo } from './testing/papers.ts';

// In these tables / is a line end.
async function warned(short) {
  const { diagnostics } = await referTo(short.replaceAll('/', '\n'), '', { macros: '.de Note\n..\n' });
  return diagnostics.filter(({ code }) => code === 'prose-is-request').map(({ line }) => line);
}

test.each([
  ['Fog{fog}. This follows it.', 5],
  ['Fog{fog}. It lifts.', 5],
  ['Fog{fog}./Next', 5],
  ['Fog/. Élan is lost.', 2],
  [".PP/'Sea fog' is cold.", 2],
  ["Fog is/'in situ', they say.", 2],
  ["Fog/'Tis the season", 2],
  ["In the/'90s it lifted", 2],
  ['.PP/...and so on', 2],
  ['Fog/... and so on', 2],
  ['Fog/. . . and so on', 2],
  ['Only/.5 miles', 2],
  ['The/.profile is read first', 2],
  [".de X/../.TS/.TE/.lf 40/'Fog' it is", 40],
])('troff would drop a line of %s', async (short, line) => {
  expect(await warned(short)).toEqual([line]);
});

test.each([
  'Fog{fog}.I "This one"/.B bold words here.',
  'Fog.{fog}./.PP',
  './Fog{fog}./.PP',
  "Fog/'br/'sp 2/'tl 'a'b'c'/'in +2/'ds q it'",
  "Fog/'\\\" A comment, isn't it' so/''' Another one here",
  'Fog/.\\" This is a comment./....It was withdrawn./...\\" and this/... and this too',
  'Fog/.  It Fl a/Fog/. B bold',
  'Fog/.pdfhref W -D x the page/Fog/.heading The first part',
  ".ig/'Fog' it is/../.de X END/../. This is it./.END",
  '.EQ/...and so/.EN/.TS/.5 miles/.TE',
  '.de Note/../Fog/. Note the time.',
  '.so macros/Fog/. Note the time.',
  ".c2 !/'Fog' it is",
  "Fog \\/'mist' too",
])('nothing is said of %s', async (short) => {
  expect(await warned(short)).toEqual([]);
});
