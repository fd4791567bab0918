import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { sender } from './send.ts';

beforeEach(() => vi.useFakeTimers());
afterEach(async () => {
  await vi.runAllTimersAsync();
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

const REQUEST = { service: 'Crossref', url: 'made-up:', rest: 200 };

/** Each reply takes `delay` milliseconds. Gives the times at which the requests were sent. */
function answerAfter(delay) {
  const [start, times] = [Date.now(), []];
  vi.stubGlobal('fetch', (_, { signal }) => {
    times.push(Date.now() - start);
    return new Promise((resolve, reject) => {
      setTimeout(() => resolve({ status: 200, text: async () => '' }), delay);
      signal.addEventListener('abort', reject);
    });
  });
  return times;
}

test('a service is asked one thing at a time, with its rest between, even by two look-ups', async () => {
  const times = answerAfter(50);
  for (const service of ['Crossref', 'Crossref', 'PubMed'])
    sender(new AbortController().signal)({ ...REQUEST, service });
  await vi.runAllTimersAsync();
  expect(times).toEqual([0, 0, 250]);
});

test.each([
  ['slow', 20_000],
  ['stopped', 1000],
])('after a request that is %s, no other is sent', async (reply, stopsAt) => {
  const times = answerAfter(60_000);
  const stop = new AbortController();
  const send = sender(stop.signal);
  setTimeout(() => stop.abort(), stopsAt);
  const replies = send(REQUEST).then(async (first) => [first, await send(REQUEST)]);
  await vi.runAllTimersAsync();
  expect(await replies).toEqual([reply, reply]);
  expect(times).toEqual([0]);
});
