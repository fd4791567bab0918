import { describe, expect, test } from 'vitest';
import { run } from '../testing/run.ts';
import { refer } from '../tools/refer.ts';
import { DATABASE, referTo, roff, textOf } from './testing/papers.ts';

test('a footnote follows its line, and .lf keeps troff in step', async () => {
  expect((await referTo('See{lantern\n%O "Late"\n%%M\nPier 4}then.')).output).toBe(String.raw`.lf 1 doc
See\*([.1\*(.]
.ds [F 1
.]-
.ds [A Nora Quill and Ivo Brandt
.ds [D May 1984
.ds [J Coastal Optics
.de [M
Pier 4
..
.ds [O ""Late"
.ds [P 4-19
.nr [P 1
.ds [T The Lantern Problem
.nr [T 0
.nr [A 0
.nr [O 0
.][ 1 journal-article
.lf 8 doc
then.
`);
});

describe('labels in the text', () => {
  test.each([
    ['', 'a{fog}{bell}b{fog}', 'a[1, 2] b[3]'],
    ['-e', 'a{fog}{bell}b{fog}{$LIST$}c{bell}', 'a[1, 2] b[1] c[1]'],
    ['-sT', 'a{fog}{bell}', 'a[2, 1]'],
    ['-sT', '<<sort T;abbreviate A;short-label A>>a{#fog}{bell}<<no-abbreviate>>', 'a[N. Quill, 1]'],
    ['', '<<sort A+;label "%1@*">>a{skerries}{fog}', 'a[1Öberg, 2Quill]'],
    ['-f23', 'a{fog}', 'a[23]'],
    ['-l3,2', 'a{fog}{bell}', 'a[Qui84a, Qui84b]'],
    ['-kT', 'a{fog}', 'a[Fog Signals]'],
    ['-PS', 'a.{fog}{skerries}', 'a (Quill, 1984; Öberg, 1990).'],
    ['-b', 'a{fog}', 'a'],
    ['-t3 -kT', 'a{lan}', 'a[The Lantern Problem]'],
    ['-iT -kT', 'a{fog}{twice}', 'a[, The Lantern Problem]'],
    ['-R', '<<label T>>a{fog}', 'label T a[1]'],
    ['', 'a{ (|fog|).}', 'a (1).'],
    ['-S', '<<short-label D>>Quill{#fog}says{|[]bell|, p. 4}', 'Quill (1984) says (Quill, 1984, p. 4)'],
    [
      '',
      '<<accumulate;sort-adjacent-labels;abbreviate-label-ranges>>a{fog}b{bell}{lantern}{fog}',
      'a[1] b[1-3]',
    ],
    ['', `<<sort T;label "A.n<' '>D.y%a">>a{bell}{fog}{skerries}`, 'a[Quill 1984a, 1984b, Öberg 1990a]'],
    ['', '<<bracket-label "a""" ";" x # no\nla\\\nbel D>>b{fog}', 'ba1984;'],
    ['', '<<join-authors " & ";label @>>a{lantern}', 'a[Nora Quill & Ivo Brandt]'],
    ['-e', 'a{%T One\n%D 2000}b{%D 2000\n%T One}c{%T Two}', 'a[1] b[1] c[2]'],
    ['', '<<label @%a>>a{%A Li}{%A Li\n%A}', 'a[Lia, Li and b]'],
    ['', '<<label <>|T;bracket-label [ ] />>a{fog}{bell}', 'a[Fog Signals, Bell Buoys]'],
    ['-e', 'a{nothing}b{nothing}', 'a[1] b[2]'],
    ['-kT', 'a{oberg}{ÖBERG}{\\(:Oberg}{\\[u00D6]berg}', 'a[Skerries, Skerries, Skerries, Skerries]'],
    ['-kT', 'a{Åberg}', 'a[]'],
    ['', 'Łódź — “quay”', 'Łódź — “quay”'],
    ['--ascii', 'Łódź', '\\[u0141]\\[u00F3]d\\[u017A]'],
    ['--style apa', '<<discard Z>>a{fog}', expect.stringContaining('a (Quill, 1984)')],
    ['--dialect bsd', 'a.{fog}{bell}b{nothing}', 'a.[1,\\|2] b'],
    ['--dialect bsd -l -sT', 'a{fog}{bell}', 'a[Quill1984a,\\|Quill1984b]'],
    ['--dialect bsd -sT', 'a{lantern}{bell}{fog}', 'a[1-3]'],
    ['--dialect bsd -k', 'a{fog}', 'a[Quill1984]'],
    ['--dialect v7', 'a.{fog}b,{bell}c?{fog}', 'a\\*(<.[1]\\*(>. b\\*(<,[2]\\*(>, c?[3]'],
  ])('%s %j', async (flags, document, text) => {
    expect(textOf(await referTo(document, flags))).toEqual(text);
  });
});

const BSD_REFERENCE = `.ds [F 1
.]-
.ds [T Two
.as [T " lines
.ds [A Wu, Al Jr.
.as [A " and Li, Bo
.ds [M 7
.nr [T 0
.nr [A 0
.nr [O 0
.][ 5 bell-tm
`;

describe('references', () => {
  test.each([
    ['-a1', 'a{lantern}', '.ds [A Quill, Nora and Ivo Brandt\n'],
    ['-cJ', 'a{lantern}', '.ds [J C\\s-2OASTAL\\s+2 O\\s-2PTICS\\s+2\n'],
    ['', '<<abbreviate A;reverse A>>a{skerries}', '.ds [A Öberg, Å.\n'],
    ['', '<<annotate>>a{lantern}', '.][ 1 journal-article\n.AP\nWorth reading\ntwice.\n'],
    [
      '',
      '<<sort T;label A.nD;date-as-label D%a*>>a{fog}{bell}',
      '.ds [D 1984b\n.ds [I Quay Books\n.ds [T Fog',
    ],
    ['', '<<sort A;label A.n;bibliography db>>', '.]<\n.\\"oberg\x03asa\x03\n.ds [F Öberg\n'],
    ['-B db', '%T Only', '.]-\n.ds [T Only\n.nr [T 0\n.][ 0 other\n'],
    ['', '.lf 20 other\na{fog}b', '.lf 24 other\nb\n'],
    ['--dialect bsd', 'a{fog\n%A Al Wu\n%A Bo Li}', '.ds [D 1984\n.ds [A Al Wu\n.as [A " and Bo Li\n'],
    ['--dialect bsd -a', 'a{%T Two\nlines\n%A Al Wu, Jr.\n%A Bo Li\n%M 7}', BSD_REFERENCE],
  ])('%s %j', async (flags, document, part) => {
    expect((await referTo(document, flags)).output).toContain(part);
  });

  test('the older dialects have no limit of 200', async () => {
    const document = Array.from({ length: 300 }, (_, number) => `a{%T Part ${number}}`).join('');
    expect((await referTo(document, '--dialect bsd -e')).output).toContain('.ds [F 300\n');
  });
});

describe('files', () => {
  test('standard input, several files and REFER', async () => {
    const options = {
      files: { db: DATABASE, last: roff('b{bell}') },
      input: roff('a{fog}'),
      env: { REFER: 'db' },
    };
    const result = await run(refer, ['-kT', '-', 'last'], options);
    expect(textOf(result)).toBe('a[Fog Signals] b[Bell Buoys]');
    expect(result.output.match(/^\.lf .*/gm)).toEqual(['.lf 1 -', '.lf 1 last']);
    expect(textOf(await run(refer, ['-n', '-kT'], options))).toBe('a[]');
  });

  test.each([
    ['a byte-order mark and CRLF', (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`],
    ['CR', (text) => text.replaceAll('\n', '\r')],
    ['UTF-16', (text) => new Uint8Array(Buffer.from(`\ufeff${text}`, 'utf16le'))],
    ['Windows-1252', (text) => new Uint8Array(Buffer.from(text, 'latin1'))],
    ['decomposed accents', (text) => text.normalize('NFD')],
    ['no last line end', (text) => text.trimEnd()],
  ])('%s gives what the clean files give', async (_, save) => {
    const document = '<<include style>>Å{lantern}{Öberg}';
    const style = 'label "A.n+2 \'é\'"\n';
    const clean = await referTo(document, '', { style });
    const odd = await referTo('', '', { db: save(DATABASE), doc: save(roff(document)), style: save(style) });
    expect(textOf(clean)).toBe('Å[Qué, Öbé]');
    expect(odd.output).toBe(clean.output);
  });

  test('.[ and .] around a record are not its text', async () => {
    const { output } = await referTo('a{fog}', '', { db: '.[\n%T Fog\n.]\n' });
    expect(output).toContain('.ds [T Fog\n');
  });

  test('--soelim reads the files of .so, and keeps line numbers true', async () => {
    const result = await referTo('.so style\na{fog}b', '--soelim', { style: roff('<<label A.nD>>') });
    expect(textOf(result)).toBe('a[Quill1984] b');
    expect(result.output).toContain('.lf 2 doc\na');
    expect(result.output).toContain('.lf 6 doc\nb');
  });

  test('--cited writes a database that gives the same paper', async () => {
    const paper = 'a{skerries}{bell}{quay}{bell}';
    const { output, files } = await referTo(paper, '--cited out');
    const out = files.read('out');
    expect(new TextDecoder().decode(out).match(/%T .*/g)).toEqual([
      '%T Fog Signals',
      '%T Bell Buoys',
      '%T Skerries',
    ]);
    expect((await referTo(paper, '', { db: out })).output).toBe(output);
  });

  test.each(['db', 'doc'])('--cited does not replace %s', async (name) => {
    const { status, files } = await referTo('a{fog}', `--cited ${name}`);
    expect(status).toBe(1);
    expect(new TextDecoder().decode(files.read(name))).toBe(name === 'db' ? DATABASE : roff('a{fog}'));
  });
});
