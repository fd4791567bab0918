import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { InputError } from '../../core/diagnostic.ts';
import { encodeUtf8 } from '../../core/text/encoding.ts';
import { Draft } from '../draft.ts';
import { FileSnapshot } from '../file-snapshot.ts';
import { readBackup, sizeWarning, writeBackup } from './backup.ts';

const TEXT = '%A Émile Ébert\r\n%T Un\r\n';
const draft = new Draft(new FileSnapshot(new Map(), new Map()), new Map());
draft.put('bib/réfs', encodeUtf8(TEXT), { kind: 'database', encoding: 'windows-1252', guessed: true });
const { blob } = await writeBackup(draft, new Map([['style', 'apa']]), { pause: async () => {} });
const zip = new Uint8Array(await blob.arrayBuffer());
const withMember = (path, text) => zipSync({ ...unzipSync(zip), [path]: encodeUtf8(text) });

test('a backup holds plain files, in their own encodings, and the settings', () => {
  expect(Buffer.from(unzipSync(zip)['files/bib/réfs'])).toEqual(Buffer.from(TEXT, 'latin1'));
  expect(readBackup(zip)).toMatchObject({
    files: [{ name: 'bib/réfs', kind: 'database', encoding: 'windows-1252' }],
    settings: { style: 'apa' },
    diagnostics: [],
  });
});

test('a backup of a newer format is refused by name', () => {
  expect(() => readBackup(withMember('refer-workbench.json', '{"format": 2}'))).toThrow(
    /format 2, from a newer/,
  );
});

test('a file that was edited in the zip is restored, with a warning', () => {
  expect(readBackup(withMember('files/bib/réfs', '%T Deux\n'))).toMatchObject({
    files: [{ name: 'bib/réfs' }],
    diagnostics: [{ file: 'bib/réfs', severity: 'warning' }],
  });
});

test('a damaged backup never gives other text without saying so', async () => {
  await fc.assert(
    fc.asyncProperty(fc.nat(zip.length - 1), fc.nat(255), fc.boolean(), async (at, byte, isCut) => {
      let backup = { files: [], diagnostics: [] };
      try {
        backup = readBackup(isCut ? zip.slice(0, at) : zip.with(at, byte));
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
      for (const file of backup.diagnostics.length === 0 ? backup.files : []) {
        expect(Buffer.from(await file.blob.arrayBuffer()).toString('latin1')).toBe(TEXT);
      }
    }),
    { numRuns: 1000 },
  );
});

test.each([
  [500e6, [500e6, 500e6], undefined],
  [501e6, [400e6, 400e6], '500 MB for the zip'],
  [300e6, [400e6, 400e6, 201e6], '1000 MB for all its files'],
  [100e6, [501e6], '500 MB for one file'],
])('a zip of %d bytes, with files of %j, passes the limit: %s', (size, sizes, limit) => {
  expect(sizeWarning(size, sizes)).toEqual(limit && expect.stringContaining(limit));
});
