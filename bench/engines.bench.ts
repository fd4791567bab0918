import { type Bench, median, type Row } from './harness.ts';
import { setStage } from './stage.ts';

const LEAST_RECORDS = 100_000;
const QUERIES = 2000;
const PEERS = ['FlexSearch', 'MiniSearch'];

interface Outcome {
  build: number;
  query: number;
  hits: string;
}

/** A peer takes a minute or two at a million records, which is long enough to be steady. */
const roundsFor = (records: number): number => (records > LEAST_RECORDS ? 1 : 3);

/** Our index against two JavaScript search libraries, each in a new worker of Chromium. */
export async function* measure(bench: Bench): AsyncGenerator<Row> {
  const least = Math.min(Math.max(...bench.sizes), LEAST_RECORDS);
  const stage = await setStage(bench);
  const run = (name: string, records: number): Promise<Outcome> =>
    stage.visit('empty.html', ({ probe }) => probe<Outcome>('engine', { name, records, count: QUERIES }));
  try {
    for (const records of bench.sizes.filter((size) => size >= least)) {
      for (const against of PEERS) {
        const rounds: Record<'ours' | 'peer', Outcome>[] = [];
        while (rounds.length < roundsFor(records)) {
          rounds.push({ ours: await run('ours', records), peer: await run(against, records) });
        }
        if (rounds.some(({ ours, peer }) => peer.hits !== ours.hits))
          throw new Error(`${against} gives other hits than ours`);
        for (const step of ['build', 'query'] as const) {
          const what = `${step} in a worker, ${records.toLocaleString('en-US')}`;
          const ours = median(rounds.map((round) => round.ours[step]));
          const peer = median(rounds.map((round) => round.peer[step]));
          yield { what, against, ours, peer, unit: 'ms', atMost: 1 / 20 };
        }
      }
    }
  } finally {
    stage.close();
  }
}
