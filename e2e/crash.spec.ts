import { rmSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { startBrowser } from '../scripts/own-browser.ts';
import { addFiles, expect, offerFiles, open, openTab, saved, test } from './support/app.ts';
import { addReference, expectCount, fillReference, manyRecords } from './support/main-job.ts';
import { storedTexts } from './support/stored.ts';

// Each round makes a change, kills the browser at a seeded moment, and looks at what is there on reopening.
// `npm run soak` runs a hundred.
const ROUNDS = Number(process.env.SOAK_ROUNDS ?? 4);
const IMPORTED = 6000;
/** For each round, when to kill, as a share of the time that its change took when it was left alone. */
const MOMENTS = fc
  .sample(fc.noBias(fc.nat(130)), { seed: Number(process.env.SEED ?? 1978), numRuns: ROUNDS })
  .map((n) => n / 100);

// The model is the list of changes in force: `[word, how many records hold it]`. Each action gets ready, and gives
// the model that it leads to, a function that sets it off, and the text with which the page acknowledges it.
const ACTIONS = {
  async import(page, model, word) {
    const files = { [word]: manyRecords(IMPORTED, word) };
    return [[...model, [word, IMPORTED]], () => offerFiles(page, files), page.getByText(`Added ${word}`)];
  },
  async edit(page, model, word) {
    // The name is in the messages, and so tells this change's from an earlier one's that is still shown.
    const save = await fillReference(page, `Li Wu${word}`, `Tide ${word}`, '1988');
    return [[...model, [word, 1]], () => save.dispatchEvent('click'), page.getByText(`Added Wu${word}`)];
  },
  async undo(page, model) {
    const undo = page.getByRole('button', { name: 'Undo', exact: true });
    const label = (await undo.getAttribute('title')).replace('Undo: ', '');
    return [model.slice(0, -1), () => undo.dispatchEvent('click'), page.getByText(`Undone: ${label}`)];
  },
  async rebuild(page, model) {
    await openTab(page, 'Index');
    const rebuild = page.getByRole('button', { name: /^Rebuild/ }).first();
    await rebuild.waitFor();
    return [model, () => rebuild.dispatchEvent('click'), page.getByText(/rebuilt/i).first()];
  },
};

/** Checks the stored text against the models that it may be, and search against a scan of it. Gives the one it is. */
async function verify(page, models) {
  const records = Object.values(await storedTexts(page)).flatMap((text) => text.trimEnd().split('\n\n'));
  const found = {};
  for (const record of records) {
    const word = /^%A .*\n%T \w+ (w\d+x).*\n(?:%J .*\n)?%D \d{4}$/.exec(record)?.[1] ?? `torn: ${record}`;
    found[word] = (found[word] ?? 0) + 1;
  }
  const model = models.find((each) => isDeepStrictEqual(Object.fromEntries(each), found)) ?? models.at(-1);
  expect(found).toEqual(Object.fromEntries(model));
  for (const word of ['Tide', '1988', model.at(-1)[0]]) {
    const holds = new RegExp(`\\b${word}\\b`);
    // The space ends the word, so that it is not completed as a prefix.
    await expectCount(
      page,
      `${word} `,
      records.filter((record) => holds.test(record)).length,
      records.length,
    );
  }
  return model;
}

test('killing the browser loses nothing that was acknowledged, and applies nothing by half', async ({
  appUrl,
}, info) => {
  test.setTimeout(120_000 + ROUNDS * 60_000);
  let browser = await startBrowser(info.outputPath('profile'));
  let model = [];
  let serial = 0;
  const took = {};
  const tally = { acknowledged: 0, 'unacknowledged, but there': 0, 'not there': 0 };
  let restores = 0;
  const complete = async (name) => {
    const [next, start, told] = await ACTIONS[name](browser.page, model, `w${++serial}x`);
    const began = Date.now();
    await start();
    await told.waitFor();
    took[name] = Date.now() - began;
    model = next;
  };
  try {
    await open(browser.page, appUrl);
    for (const name of ['import', 'edit', 'undo', 'rebuild']) await complete(name);
    await openTab(browser.page, 'Library');
    for (const [round, moment] of MOMENTS.entries()) {
      const name = Object.keys(ACTIONS)[round % 4];
      while (model.length > 3) await complete('undo');
      if (model.length === 1) await complete('edit');
      const [next, start, told] = await ACTIONS[name](browser.page, model, `w${++serial}x`);
      let isAcknowledged = false;
      const watch = async () => {
        await start();
        await told.waitFor();
        isAcknowledged = true;
      };
      const watching = watch().catch(() => {});
      await Promise.race([sleep(moment * took[name]), watching]);
      await browser.kill();
      await watching;

      browser = await startBrowser(info.outputPath('profile'));
      await open(browser.page, appUrl);
      restores += await browser.page.getByText('restored from its spare').count();
      model = await verify(browser.page, isAcknowledged ? [next] : [model, next]);
      if (name !== 'rebuild')
        tally[isAcknowledged ? 'acknowledged' : model === next ? 'unacknowledged, but there' : 'not there']++;
    }
    console.log(`${ROUNDS} kills, ${restores} restores from the spare; of the changes under way:`, tally);
  } finally {
    await browser.kill();
  }
});

test('when Chromium deletes its database, as it does on finding a torn log, the spare copy restores all', async ({
  appUrl,
}, info) => {
  const profile = info.outputPath('profile');
  const visit = async (work) => {
    const { page, kill } = await startBrowser(profile);
    try {
      await open(page, appUrl);
      await work(page);
    } finally {
      await kill();
    }
  };
  await visit(async (page) => {
    await addFiles(page, { refs: manyRecords(IMPORTED, 'first') });
    await addReference(page, 'Li Wu', 'Lattices', '1988');
    await saved(page);
  });
  rmSync(`${profile}/Default/IndexedDB`, { recursive: true });
  await visit(async (page) => {
    await expect(page.getByRole('alert')).toContainText('restored from its spare copy');
    await expectCount(page, 'lattices', 1, IMPORTED + 1);
    await page.getByRole('button', { name: 'Undo', exact: true }).click();
    await expectCount(page, 'lattices', 0, IMPORTED);
    expect(await storedTexts(page)).toEqual({ refs: manyRecords(IMPORTED, 'first') });
  });
});
