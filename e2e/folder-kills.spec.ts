import { setTimeout as sleep } from 'node:timers/promises';
import { startBrowser } from '../scripts/own-browser.ts';
import { comparable, Edits, randomFrom, START } from '../src/library/folders/testing/edits.ts';
import { expect, open, test } from './support/app.ts';
import { openFolder, readDisk, writeDisk } from './support/folders.ts';
import { storedTexts } from './support/stored.ts';

// Each round edits a linked file on one side or both, at seeded moments. Some rounds kill the whole browser just
// before or after it replaces the file. `npm run soak` runs a thousand.
const ROUNDS = Number(process.env.FOLDER_ROUNDS ?? 10);
const KILL_EVERY = 10;

/** Calls the library's worker as the page does. */
function installCall() {
  const { Worker } = window;
  window.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      this.addEventListener('message', ({ data }) =>
        Object.assign(window, data.status && { library: data.status }),
      );
      window.call = (...values) =>
        new Promise((resolve) => {
          const id = crypto.randomUUID();
          this.addEventListener('message', ({ data }) => data.id === id && resolve(data.value));
          this.postMessage({
            id,
            type: 'APPLY',
            path: ['dispatch'],
            argumentList: values.map((value) => ({ type: 'RAW', value })),
          });
        });
    }
  };
}

/** Edits the library's text, and tries again if the disk's change comes in between. */
async function editInPage(page, [name, change]) {
  for (let isStored = false; !isStored; ) {
    const { id, text, revision } = await page.evaluate(async (wanted) => {
      const { id } = window.library.files.find((file) => file.name === wanted);
      return { id, ...(await window.call('documents', 'read', id)) };
    }, `p/${name}`);
    const edits = [
      {
        base: revision,
        revision: crypto.randomUUID(),
        changes: [{ from: 0, to: text.length, insert: change(text) }],
      },
    ];
    isStored = await page.evaluate((typing) => window.call('documents', 'type', typing), { id, name, edits });
  }
}

/**
 * The other program reads and writes at one instant, as far as the app can tell. It may come at any time but between
 * the app's last check and its replacing of the file, which no browser can make one operation.
 */
function watchWrites() {
  const stream = FileSystemWritableFileStream.prototype;
  const { write, close, abort } = stream;
  let release = () => {};
  stream.write = async function (bytes) {
    await write.call(this, bytes);
    await self.reach('written');
    await new Promise((held) =>
      navigator.locks.request(
        'instant',
        () =>
          new Promise((end) => {
            release = end;
            held();
          }),
      ),
    );
  };
  stream.close = async function () {
    await self.reach('closing');
    await close.call(this);
    await self.reach('closed');
  };
  stream.abort = function () {
    release();
    return abort.call(this);
  };
  self.reach = (point) =>
    point === self.stopAt ? new Promise(() => Object.assign(self, { isStopped: true })) : undefined;
}

async function editOnDisk(page, [name, change]) {
  await page.evaluate(
    () =>
      new Promise((held) =>
        navigator.locks.request(
          'instant',
          () =>
            new Promise((end) => {
              window.release = end;
              held();
            }),
        ),
      ),
  );
  await writeDisk(page, { [`p/${name}`]: change(await readDisk(page, `p/${name}`)) });
  await page.evaluate(() => window.release());
}

test('with real handles, edits on both sides and kills in mid-write lose nothing', async ({
  appUrl,
}, info) => {
  test.setTimeout(120_000 + ROUNDS * 10_000);
  const random = randomFrom(Number(process.env.SEED ?? 1978));
  const edits = new Edits(random);
  const start = async () => {
    const started = await startBrowser(info.outputPath('profile'));
    await started.page.addInitScript(installCall);
    await open(started.page, appUrl);
    await started.page.workers()[0].evaluate(watchWrites);
    return started;
  };
  const converge = async (page) => {
    const onDisk = async () => ({
      refs: await readDisk(page, 'p/refs'),
      'paper.ms': await readDisk(page, 'p/paper.ms'),
    });
    await expect(async () => {
      const [files, stored] = [await onDisk(), await storedTexts(page)];
      expect(comparable(files)).toEqual(comparable(edits.expected));
      expect(stored).toEqual({ 'p/refs': files.refs, 'p/paper.ms': files['paper.ms'] });
    }).toPass({ timeout: 30_000, intervals: [100] });
  };
  let browser = await start();
  try {
    await writeDisk(browser.page, { 'p/refs': START.refs, 'p/paper.ms': START['paper.ms'] });
    await openFolder(browser.page, 'p');
    for (let round = 1; round <= ROUNDS; round++) {
      const { page } = browser;
      for (const side of [random(2), random(2)]) {
        await (side ? editInPage(page, edits.next('page')) : editOnDisk(page, edits.next('disk')));
        await sleep(random(2) * random(400));
      }
      if (round % KILL_EVERY > 0) continue;
      const [worker] = page.workers();
      await worker.evaluate(
        (stopAt) => void Object.assign(self, { stopAt }),
        ['closed', 'written', 'closing'][(round / KILL_EVERY - 1) % 3],
      );
      await editInPage(page, edits.next('page', 1));
      await expect.poll(() => worker.evaluate(() => self.isStopped)).toBe(true);
      await editInPage(page, edits.next('page'));
      await browser.kill();
      browser = await start();
      await editOnDisk(browser.page, edits.next('disk'));
      await converge(browser.page);
    }
    await converge(browser.page);
  } finally {
    await browser.kill();
  }
});
