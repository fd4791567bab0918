import { expect, test } from 'vitest';
import { encodeUtf8 } from '../text/encoding.ts';
import { detectFormat } from './detect.ts';
import { SAMPLES } from './testing/samples.ts';

const RECORD = '%A Ada Fenwick\n%T Tides\n';

test.each([
  ...Object.entries(SAMPLES).map(([format, text]) => [`plain ${format}`, text, format]),
  ['a database', RECORD, 'refer'],
  ['a heading and comments', `My references\n# sorted\n.\\" by hand\n\n${RECORD}`, 'refer'],
  ['wrapped records', `.[\n${RECORD}.]\n\n.[\n${RECORD}.]\n`, 'refer'],
  ['a request in an abstract', `${RECORD}%X One.\n.PP\nTwo.\n`, 'refer'],
  ['a few EndNote records', `${RECORD}\n%0 Book\n${RECORD}\n${RECORD}`, 'refer'],
  ['BibTeX quoted in a note', `${RECORD}%X see\n@book{a, title={b}}\n\n${RECORD}`, 'refer'],
  ['only strings', '@String{acm = "ACM"}', 'bibtex'],
  ['BibTeX under comments', '%A list of papers\n%T his is old\n@book{a,\n title={b}}', 'bibtex'],
  ['RIS under a heading', `Provider: Harbour\n\n${SAMPLES.ris}`, 'ris'],
  ['BibTeX copied with its fence', '```bibtex\n@book{a, title={b}}\n```', 'bibtex'],
  ['one CSL item', '{"id": "a", "type": "book", "title": "Tides"}', 'csl'],
  ['a document with an inline record', `.PP\nSee\n.[\n${RECORD}.]\nfor more.\n`, undefined],
  ['the same without macros', `See\n.[\n${RECORD}.]\n`, undefined],
  ['a document that shows BibTeX', '.PP\nWrite:\n.DS\n@book{a, title={b}}\n.DE\n', undefined],
  ['TeX with comments', '%A short paper\n\n\\documentclass{article}\n\\begin{document}\n', undefined],
  ['Markdown that shows a record', `# Use\n\n\`\`\`\n${RECORD}\`\`\`\n`, undefined],
  ['other JSON', '{"name": "x", "type": "module", "author": "y"}', undefined],
  ['other XML', '<records><record><name>x</name></record></records>', undefined],
  ['nothing', '', undefined],
])('detects %s', (_, text, format) => {
  expect(detectFormat(encodeUtf8(text))).toBe(format);
});
