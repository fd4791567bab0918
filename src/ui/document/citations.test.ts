import { Text } from '@codemirror/state';
import { expect, test } from 'vitest';
import { run } from '../../commands/testing/run.ts';
import { refer } from '../../commands/tools/refer.ts';
import { plainText } from '../../core/text/spans.ts';
import { citationAt, recite } from './citations.ts';
import { citationText, insertion } from './new-citation.ts';

// In these tables / is a line end, and | is the cursor.
function open(written) {
  const text = written.replace('|', '').replaceAll('/', '\n');
  return { doc: Text.of(text.split('\n')), at: written.indexOf('|') };
}

const HABITS = { pages: 'label', and: 'and', isAlphabetical: false };

function after(doc, { from, to, insert }) {
  return (doc.sliceString(0, from) + insert + doc.sliceString(to)).replaceAll('\n', '/');
}

test.each([
  ['a/.[/ol|d words/more/.]/', 'new', 'a/.[/new/.]/'],
  ['a/.[|/[] old /%P 4/.], p. 4', 'new', 'a/.[/[] new/%P 4/.], p. 4'],
  ['a/.[/#/old/.]|', 'new', 'a/.[/#/new/.]'],
  ['a/.[/# old|/.]', '%A X\n%T Y', 'a/.[/# /%A X/%T Y/.]'],
  ['a/.[/|/.]', 'new', 'a/.[/new/.]'],
  ['a/.[/old|/text/.[/next/.]', 'new', 'a/.[/new/.]/text/.[/next/.]'],
  ['a/.[/old|', 'new', 'a/.[/new/.]'],
])('%s takes the keywords %j', (written, body, expected) => {
  const { doc, at } = open(written);
  expect(after(doc, recite(doc, citationAt(doc, doc.lineAt(at).number), body))).toBe(expected);
});

test.each([
  ['Tides vary.|/Next', 'Tides vary./.[/q/.]/Next'],
  ['Tides vary |', 'Tides vary/.[/q/.]/'],
  ['Tides vary|. They do', 'Tides vary./.[/q/.]/They do'],
  ["Tides| 'vary'", "Tides/.[/q/.]/\\&'vary'"],
  ['Tides/|Next', 'Tides/.[/q/.]/Next'],
  ['.I Ti|des/Next', '.I Tides/.[/q/.]/Next'],
  ['a/.[/o|ld/.]/Next', 'a/.[/old/.]/.[/q/.]/Next'],
  ['a/|.[/old/.]', 'a/.[/q/.]/.[/old/.]'],
])('a citation inserted in %s', (written, expected) => {
  const { doc, at } = open(written);
  expect(after(doc, insertion(doc, at, citationText([{ body: 'q', page: '' }], HABITS)))).toBe(expected);
});

/** Works are written `keywords:page`, and a narrative names each by its keywords' capital. */
function textOf(works, habits = {}, isNarrative = false) {
  const cited = works.map((work) => {
    const [body, page = ''] = work.split(':');
    return { body, page, name: body, narrative: body[0].toUpperCase() };
  });
  return citationText(cited, { ...HABITS, ...habits }, isNarrative);
}

test.each([
  [['q:4'], {}, 'x/.[/[] q/.], p. 4/'],
  [['q: 4-7 '], {}, 'x/.[/[] q/.], pp. 4-7/'],
  [['q:xii'], {}, 'x/.[/[] q/.], p. xii/'],
  [['q:ch. 2'], {}, 'x/.[/[] q/.], ch. 2/'],
  [['%A X:4'], {}, 'x/.[/[]/%A X/.], p. 4/'],
  [['q:4-7'], { pages: 'bare' }, 'x/.[/[] q/.] 4-7/'],
  [['q:ch. 2'], { pages: 'bare' }, 'x/.[/[] q/.], ch. 2/'],
  [['q:p. 4'], { pages: 'field' }, 'x/.[/q/%P 4/.]/'],
  [['r:1', 'q:2'], {}, 'x/.[/[] r/.], p. 1/.[/[] q/.], p. 2/'],
  [['r', 'q:2'], {}, 'x/.[/r/.]/.[\\&/[] q/.], p. 2/'],
  [['r', 'q:2'], { isAlphabetical: true }, 'x/.[/[] q/.], p. 2/.[/r/.]/'],
])('the works %j, where the style has %j', (works, habits, expected) => {
  const { doc, at } = open('x|');
  expect(after(doc, insertion(doc, at, textOf(works, habits)))).toBe(expected);
});

test.each([
  [['--style', 'apa'], 'x (Wu, 1982; Fenwick, 2001, p. 2)'],
  [['--style', 'ieee'], 'x [1], [2, p. 2]'],
  [['--csl', 'elsevier-harvard'], 'x (Fenwick, 2001, p. 2; Wu, 1982)'],
])('under %j a page stays with its work', async (flags, expected) => {
  const { doc, at } = open('x|');
  const input = after(doc, insertion(doc, at, textOf(['nets', 'tides:2']))).replaceAll('/', '\n');
  const refs = '%A Li Wu\n%T Nets\n%D 1982\n\n%A Ada Fenwick\n%T Tides\n%D 2001\n';
  const { output } = await run(refer, [...flags, '-p', 'refs'], { files: { refs }, input });
  expect(plainText(/^x .*/m.exec(output)[0]).replace(/\s/g, ' ')).toBe(expected);
});

test('a page is kept from a citation that stands before it', () => {
  const { doc, at } = open('x/.[/r/.]/|');
  expect(after(doc, insertion(doc, at, textOf(['q:2'])))).toBe('x/.[/r/.]/.[\\&/[] q/.], p. 2/');
});

test.each([
  ['As |shows', ['q'], 'As Q/.[/# q/.]/shows'],
  ['|Next', ['q:4'], 'Q/.[/#[] q/.], p. 4/Next'],
  ['.PP|', ['q'], '.PP/Q/.[/# q/.]/'],
  ['a/.[/o/.]|', ['q'], 'a/.[/o/.]/Q/.[/# q/.]/'],
  ['As Q |shows', ['q'], 'As Q/.[/# q/.]/shows'],
  ['The FAQ|', ['q'], 'The FAQ Q/.[/# q/.]/'],
  ['(|', ['q'], '(Q/.[/# q/.]/'],
  ['See|. Next', ['q', 'r'], 'See Q/.[/# q/.]/and R./.[/# r/.]/Next'],
  ['See|', ['qa', 'r', 'qb', 's'], 'See Q,/.[/# qa/.]/.[/# qb/.]/R/.[/# r/.]/and S/.[/# s/.]/'],
])('a narrative in %s of %j', (written, works, expected) => {
  const { doc, at } = open(written);
  expect(after(doc, insertion(doc, at, textOf(works, {}, true)))).toBe(expected);
});
