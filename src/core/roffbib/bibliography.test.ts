import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { STYLE_NAMES } from '../styles/style-names.ts';
import { hasProgram } from '../testing/peers.ts';
import { toHtml } from '../troff/output/html.ts';
import { withLinks } from '../troff/output/links.ts';
import { Bibliography } from './bibliography.ts';
import { ListWriter } from './passages.ts';
import { bibliographyOf, exported, recordsOf, sketch } from './testing/format.ts';
import { groff, wordsOf } from './testing/groff.ts';
import sample from './testing/sample.ref?raw';

const BOOK = '%A Li Wu\n%T Salt\n%I Pier\n%D 2001\n';

describe('one entry on demand', () => {
  test.each(STYLE_NAMES)('is what the whole list has, in any order: %s', (style) => {
    const records = recordsOf(sample);
    const bibliography = bibliographyOf(records, style, { heading: 'Works', registers: { N: '7' } });
    const backwards = records.map((_, index) => bibliography.entry(records.length - 1 - index).blocks);
    const blocks = [...bibliography.opening.blocks, ...backwards.reverse().flat()];
    expect(toHtml(blocks)).toBe(exported(bibliography, 'htmlFragment'));
    expect(structuredClone(blocks)).toEqual(blocks);
  });

  test('reads only the records near it', () => {
    const read = new Set();
    const at = (index) => read.add(index) && `%A Li Wu${index >> 1}\n%D 2001\n`;
    const { blocks } = bibliographyOf({ length: 1e6, at }, 'apa', { registers: { N: '1' } }).entry(900_001);
    expect(blocks.map(sketch)).toEqual(['900002.|Wu450000, L. (2001b).']);
    expect(read.size).toBeLessThan(500);
  });

  test('reports a runaway style with its line, and goes on working', () => {
    const bibliography = bibliographyOf([BOOK, '%T Fine\n'], '.de ][\n.if d [A .][\n\\\\*([T\n..\n');
    expect(bibliography.entry(0).diagnostics).toMatchObject([
      { file: 'own.tmac', line: 2, code: 'macros-too-deep' },
    ]);
    expect(bibliography.entry(1).blocks.map(sketch)).toEqual(['Fine']);
  });

  test.each(STYLE_NAMES)('may be as large as a record can be: %s', (style) => {
    const records = [`%O ${'tide '.repeat(190_000)}\n`, `${'%A Ada Fenwick\n'.repeat(5000)}%T Salt\n`];
    const bibliography = bibliographyOf(records, style);
    expect([0, 1].flatMap((index) => bibliography.entry(index).diagnostics)).toEqual([]);
  });
});

describe("a user's own macros", () => {
  const BERKELEY = String.raw`.nr c 0 1
.de ][
.[\\$1
..
.de [0
.FS
\\n+c \\*([A, \fI\\*([T\fP\c
.if !"\\*([D"" , \\*([D\c
\&.
.FE
..
.als [2 [0
.de ]<
.rm FS
..
`;
  const records = [`${BOOK}%0 Book\n`, '%A Bo Marsh\n%T Memo\n%M 78\n%X Short.\n'];

  test('get what refer -a1 -B gives, and stand-ins for -ms', () => {
    const bibliography = bibliographyOf(records, BERKELEY, { heading: 'Works' });
    const text = exported(bibliography, 'text');
    expect(text.trim()).toBe('Works\n\n1 Wu, Li, Salt, 2001.\n\n2 Marsh, Bo, Memo.\n\n     Short.');
    expect(bibliography.entry(1).blocks.map(sketch)).toEqual(['2 Marsh, Bo, _Memo_.', 'Short.']);
    if (hasProgram('groff'))
      expect(wordsOf(groff(exported(bibliography, 'roff')).text)).toEqual(wordsOf(text));
  });

  test('may change just one macro of the classic style, also from an included file', () => {
    const readFile = () => '.R1\nabbreviate A\n.R2\n.de ref-ending\n.ref-field D "" [ ]\n..\n';
    const bibliography = bibliographyOf([BOOK], '.so more\n', { readFile });
    expect(exported(bibliography, 'text')).toBe('Wu, L., Salt [2001].\n');
    expect(exported(bibliography, 'roff')).toContain('.ref-field D "" [ ]');
  });

  test('have their faults named by line', () => {
    const { opening } = bibliographyOf([], '.\n.R1\nsort A\nfrobnicate\n.R2\n.zz\n');
    expect(opening.diagnostics.map(({ file, line }) => `${file}:${line}`)).toEqual([
      'own.tmac:4',
      'own.tmac:6',
    ]);
  });

  test('cannot include themselves for ever', () => {
    expect(() => bibliographyOf([], '.so a\n', { readFile: () => '.so a\n' })).toThrow('limit of 32 deep');
  });
});

describe("users' text", () => {
  test.each([
    ['see https://a.org/x.', 'https://a.org/x'],
    ['(http://a.org/x_y)', 'http://a.org/x_y'],
    ['https://a.org/x_(y),', 'https://a.org/x_(y)'],
    ['doi:\u00a010.1000/a#b.', 'https://doi.org/10.1000/a%23b'],
    ['javascript://%0aalert(1) data:text/html,x ftp://a.org/ http:///', undefined],
  ])('the link in %s', (text, href) => {
    const runs = withLinks([{ text }]);
    expect(runs.find((run) => run.href)?.href).toBe(href);
    expect(runs.map((run) => run.text).join('')).toBe(text);
  });

  test('never becomes markup', () => {
    const hostile = '<script>x()</script><img src=x onerror=y>';
    const record = `%T ${hostile}\n%U javascript:alert(1)//\n%O https://a.org/"onclick="z\n%X \\X'label-"><x'${hostile}\n`;
    const style = `.de ref-authors\n${hostile}\n..\n`;
    const html = exported(bibliographyOf([record], style, { heading: `</title>${hostile}` }), 'html');
    expect(html).not.toMatch(/<(script|img|x)|"onclick/);
    expect(html.match(/href="[^"]*"/g)).toEqual(['href="https://a.org/"']);
    expect(html.match(/&lt;script&gt;/g)).toHaveLength(5);
  });

  test('never becomes a request in the roff export', () => {
    const record = "%%T\n.so /a\n%O x\\\n%X one\n.sy b\n'so c\n.br\n.I two\n";
    const bibliography = bibliographyOf([record], 'classic', { heading: 'a\n.so d' });
    expect(exported(bibliography, 'roff')).not.toMatch(/^[.'](so|sy) /m);
    expect(wordsOf(exported(bibliography, 'text')).join(' ')).toBe(
      "a .so d “.so /a.” x. one .sy b 'so c two",
    );
  });

  test('whatever it is, spoils neither its style nor the next record', () => {
    const piece = fc.constantFrom(...'aZ19 ,.-/"\'()[]\\*nfsc$é', '\n', '\\*[', ' et al.', '2001', 'May ');
    const value = fc.array(piece, { maxLength: 10 }).map((pieces) => pieces.join(''));
    const field = fc
      .tuple(fc.constantFrom(...'AAETJBDPUOX7'), value)
      .map(([name, text]) => `%${name} ${text}\n`);
    const property = fc.property(fc.constantFrom(...STYLE_NAMES), fc.array(field), (style, fields) => {
      const [, , after] = bibliographyOf([fields.join(''), BOOK], style).text(() => {});
      const [, , alone] = bibliographyOf(['%T Plain\n', BOOK], style).text(() => {});
      expect(after.trim()).toBe(alone.trim());
    });
    fc.assert(property, { numRuns: Number(process.env.RUNS ?? 60) });
  });
});

test('a year has the same letter down a whole list as when its entry is asked for alone', () => {
  // Each author comes back every 150 records, so the one before and the one after are within reach.
  const records = Array.from({ length: 600 }, (_, at) => `%A Li Wu${at % 150}\n%D 2001\n`);
  const bibliography = bibliographyOf(records, 'apa');
  const letters = exported(bibliography, 'text').match(/2001\w?/g);
  expect(letters).toEqual(records.map((_, at) => (at < 150 ? '2001a' : '2001b')));
  for (const at of [599, 0, 1, 401, 149, 150])
    expect(sketch(bibliography.entry(at).blocks[0])).toContain(letters[at]);
});

describe('a list that another thread writes', () => {
  function threadOf(failsAfter = Number.POSITIVE_INFINITY) {
    let writer: ListWriter;
    let jobs = 0;
    return async (job) => {
      if (++jobs > failsAfter) throw new Error('the thread died');
      writer ??= new ListWriter(job.form);
      return structuredClone(writer.write(structuredClone(job.passages)));
    };
  }

  async function outcome(write) {
    const result = { text: '', said: [], refusal: undefined };
    try {
      for await (const piece of write((diagnostic) => result.said.push(diagnostic))) result.text += piece;
    } catch (error) {
      result.refusal = error.diagnostic;
    }
    return result;
  }

  const records = Array.from({ length: 420 }, (_, n) => `%A Li Wu${n >> 1}\n%T \\[x${n >> 7}]\n%D 2001\n`);

  test.each(['text', 'html'])('is the same, with the same warnings: %s', async (form) => {
    const list = bibliographyOf(records, 'apa', { heading: 'Works' });
    const alone = await outcome((report) => list[form](report));
    expect(alone.said.map(({ message }) => message.split(':')[0])).toEqual(
      [1, 129, 257, 385].map((number) => `reference ${number}`),
    );
    expect(await outcome((report) => list.writtenBy(threadOf(), form, report))).toEqual(alone);
  });

  test('ends at the same record if a limit is passed', async () => {
    const text = '.de ][\n.nr n +1\n\\\\nn\n.br\n.while \\\\nn=70 .nr x 1\n..\n';
    const list = new Bibliography(records, { name: 'loop.tmac', text });
    const alone = await outcome((report) => list.text(report));
    expect([alone.text.trim().split(/\s+/).at(-1), alone.refusal]).toMatchObject([
      '69',
      { code: 'macro-budget', file: 'loop.tmac' },
    ]);
    expect(await outcome((report) => list.writtenBy(threadOf(), 'text', report))).toEqual(alone);
  });

  test.each([0, 3])('is finished here if the thread dies after %d jobs', async (jobs) => {
    const list = bibliographyOf(records, 'apa', { registers: { N: '1' } });
    const alone = await outcome((report) => list.text(report));
    expect(alone.text).toContain('420.');
    expect(await outcome((report) => list.writtenBy(threadOf(jobs), 'text', report))).toEqual(alone);
  });
});
