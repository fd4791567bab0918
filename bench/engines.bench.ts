import type { Bench, Row } from './harness.ts';
import { setStage } from './stage.ts';

const MOST_RECORDS = 100_000;
const QUERIES = 2000;

interface Outcome {
  build: number;
  query: number;
  hits: string;
}

/** Our index against two JavaScript search libraries, each in a worker of Chromium. */
export async function* measure(bench: Bench): AsyncGenerator<Row> {
  const records = Math.min(Math.max(...bench.sizes), MOST_RECORDS);
  const stage = await setStage(bench);
  const run = (name: string): Promise<Outcome> =>
    stage.visit('empty.html', ({ probe }) => probe<Outcome>('engine', { name, records, count: QUERIES }));
  try {
    const ours = await run('ours');
    for (const against of ['FlexSearch', 'MiniSearch']) {
      const peer = await run(against);
      if (peer.hits !== ours.hits) throw new Error(`${against} gives other hits than ours`);
      for (const step of ['build', 'query'] as const) {
        const what = `${step} in a worker, ${records.toLocaleString('en-US')}`;
        yield { what, against, ours: ours[step], peer: peer[step], unit: 'ms', atMost: 1 / 20 };
      }
    }
  } finally {
    stage.close();
  }
}
