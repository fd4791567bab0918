import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { serveDirectory } from './server.ts';

const folder = mkdtempSync(join(tmpdir(), 'serve-'));
mkdirSync(join(folder, 'app'));
writeFileSync(join(folder, 'app/index.html'), 'page');
writeFileSync(join(folder, 'app-notes'), 'private');
symlinkSync(join(folder, 'app-notes'), join(folder, 'app/link'));
const { server } = await serveDirectory(join(folder, 'app'), 0);
afterAll(() => {
  server.close();
  rmSync(folder, { recursive: true });
});

// Not `fetch`, which would tidy the path before sending it.
const statusOf = (path) =>
  new Promise((resolve) =>
    get({ host: '127.0.0.1', port: server.address().port, path }, (response) =>
      resolve(response.resume().statusCode),
    ),
  );

test('the server listens on loopback alone', () => {
  expect(server.address().address).toBe('127.0.0.1');
});

test.each([
  ['/', 200],
  ['/index.html?x', 200],
  ['/../app-notes', 404],
  ['/..%2fapp-notes', 404],
  ['/link', 404],
  ['/%00', 404],
  ['/%', 404],
])('%s gives %i', async (path, status) => {
  expect(await statusOf(path)).toBe(status);
});
