import { expect, test } from 'vitest';
import { run } from '../testing/run.ts';
import { refer } from '../tools/refer.ts';

const cite = async (fields, ...flags) =>
  (await run(refer, flags, { input: `Salt\n.[\n${fields}\n%D 2001\n.]\n` })).output;

test.each([
  ['%A Hal Dale Jr.', '(Dale, 2001)', '[A Dale, H., Jr.'],
  ['%A Hal Dale, Jr., MPH', '(Dale, 2001)', '[A Dale, H., Jr.'],
  ['%A M\\(:oller, Ada', '(M\\(:oller, 2001)', '[A M\\(:oller, A.'],
  ['%A Tide\nResearch Council', '(Tide\\~Research\\~Council, 2001)', '[A Tide\\~Research\\~Council'],
  ['%A Li Wu and Bo Marsh\n%P 7--9', '(Wu & Marsh, 2001)', '[P 7\\(en9\n.nr [P 1'],
])('under a style, %j is cited as %s', async (fields, label, string) => {
  const output = await cite(fields, '--style', 'apa');
  expect(output).toContain(`Salt ${label}\n`);
  expect(output).toContain(`.ds ${string}\n`);
});

test('without one, a name is read as GNU refer reads it', async () => {
  expect(await cite('%A Hal Dale Jr.', '-a')).toContain('.ds [A Jr., Hal Dale\n');
});
