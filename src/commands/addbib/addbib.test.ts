import { expect, test } from 'vitest';
import { InputError } from '../../core/diagnostic.ts';
import { decodeUtf8, encodeUtf8, fromUtf8, loadEncoding } from '../../core/text/encoding.ts';
import { bytesInput } from '../memory-files.ts';
import { runCommand } from '../run.ts';
import { memoryFiles, run } from '../testing/run.ts';
import { addbib } from '../tools/addbib.ts';

const PROMPTS = 'Who:\t%A\nWhat:\t%T\nWhen:\t%D\n';
/** Lines are written with `|` for a line end. */
const lines = (text) => `${text.replaceAll('|', '\n')}\n`;

async function typing(typed, files = {}, flags = ['-a', '-p', 'prompts']) {
  const result = await run(addbib, [...flags, 'db'], {
    files: { prompts: PROMPTS, ...files },
    input: lines(typed),
  });
  return { ...result, saved: result.files.info('db') && decodeUtf8(result.files.read('db')) };
}

test('the usual prompts, then an abstract', async () => {
  const { saved, output } = await typing('y|Ada Fenwick |Tides|Notes|3||||2001||sea|One||.PP|%T two', {}, []);
  expect(saved).toBe(lines('%A Ada Fenwick|%T Tides|%J Notes|%V 3|%D 2001|%K sea|%X One|\\&.PP|\\&%T two'));
  expect(output).toMatch(
    /^Instructions\? .*goes back one field.*Author: .*Keywords: .*Abstract.*Continue\? $/s,
  );
});

test.each([
  ['going back adds an author', '|Ada|-|Bo|Tides|2001|n', '%A Ada|%A Bo|%T Tides|%D 2001'],
  ['going back corrects a title', '|-|Ada|Tdies|-|Tides|2001|q', '%A Ada|%T Tides|%D 2001'],
  ['a backslash continues', '|Ada|Tide \\|Tables\\|.so x|2001|n', '%A Ada|%T Tide|Tables|\\&.so x|%D 2001'],
  ['a backslash lets in another field', '|Ada\\|%A Bo|\\|%N 4|2001|n', '%A Ada|%A Bo|%D 2001|%N 4'],
  ['Return goes on, and an empty record is not written', '|Ada||||||||Bo|||no', '%A Ada||%A Bo'],
  ['asking for an editor asks again', '|Ada|||vi||Bo|||n', '%A Ada||%A Bo'],
  ['what is typed before the input ends is kept', '|Ada|Tides', '%A Ada|%T Tides'],
])('%s', async (_, typed, saved) => {
  expect(await typing(typed)).toMatchObject({ status: 0, saved: lines(saved) });
});

test('each record is in the file before the next is asked for', async () => {
  const files = memoryFiles({ prompts: 'What\t%T\n' });
  const { append } = files;
  const appended = [];
  files.append = (name, bytes) => appended.push(decodeUtf8(bytes)) && append.call(files, name, bytes);
  await run(addbib, ['-ap', 'prompts', 'db'], { files, input: lines('|One||Two|n') });
  expect(appended).toEqual(['%T One\n', '\n%T Two\n']);
});

test.each([
  ['utf-8', '%T Old\r\n%D 1', '\r\n\r\n%A Łó\r\n'],
  ['utf-16le', '\ufeff%T Old\n', '\n%A Łó\n'],
  ['windows-1252', '%T Café\n', '\n%A \\[u0141]\\[u00F3]\n'],
])('a file in %s keeps its encoding and line ends', async (encoding, old, added) => {
  await loadEncoding(encoding);
  const saved = (text) => fromUtf8(encodeUtf8(text), encoding);
  const { files } = await typing('|Łó|||n', { db: saved(old) });
  expect(files.read('db')).toEqual(saved(old + added));
});

test('a name with its surname first is saved, and remarked on', async () => {
  const { diagnostics } = await typing('|Fenwick, Ada|Tides|2001|n');
  expect(diagnostics.map(({ code }) => code)).toEqual(['surname-first']);
});

test.each([
  [{ db: '@book{a, title = {Tides}}\n' }, 'not-a-database'],
  [{ db: '%T Old\n', prompts: 'Who\n' }, 'bad-prompt'],
])('%j is refused, and the file is untouched', async (files, code) => {
  expect(await typing('|Ada|||n', files)).toMatchObject({
    status: 1,
    saved: files.db,
    diagnostics: [{ code }],
  });
});

test('a database must be named', async () => {
  expect((await run(addbib, [])).status).toBe(2);
});

test('the editor that is named gets the file, and addbib goes on after it, even if it cannot start', async () => {
  const files = memoryFiles({ prompts: 'What\t%T\n' });
  const reported = [];
  const edit = async (editor, file) => {
    if (editor !== 'ed') throw new InputError('no-editor', `cannot start ${editor}`);
    files.write(file, encodeUtf8(decodeUtf8(files.read(file)).replace('Oen', 'One')));
  };
  const input = bytesInput(encodeUtf8(lines('|Oen|vi|ed||Two|n')));
  const context = { files, input, env: {}, edit, write() {}, say() {}, report: (it) => reported.push(it) };
  expect(await runCommand(addbib, ['-ap', 'prompts', 'db'], context)).toBe(0);
  expect(decodeUtf8(files.read('db'))).toBe(lines('%T One||%T Two'));
  expect(reported.filter(({ severity }) => severity === 'error')).toMatchObject([
    { message: 'cannot start vi' },
  ]);
});
