import { Text } from '@codemirror/state';
import { expect, test } from 'vitest';
import { citationAt, citationText, insertion, recite } from './citations.ts';

// In these tables / is a line end, and | is the cursor.
function open(written) {
  const text = written.replace('|', '').replaceAll('/', '\n');
  return { doc: Text.of(text.split('\n')), at: written.indexOf('|') };
}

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
  expect(after(doc, insertion(doc, at, citationText('q', 'plain')))).toBe(expected);
});

test.each([
  ['q', 'narrative', '', '.[\n# q\n.]'],
  ['%A X', 'narrative', '', '.[\n#\n%A X\n.]'],
  ['q', 'page', '4', '.[\n[] q\n.], p. 4'],
  ['q', 'page', '4-7', '.[\n[] q\n.], pp. 4-7'],
  ['q', 'page', 'ch. 2', '.[\n[] q\n.], ch. 2'],
])('%s as a %s citation %s', (body, form, page, expected) => {
  expect(citationText(body, form, page)).toBe(expected);
});
