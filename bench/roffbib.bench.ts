import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type Bench, describeShape, type Row } from './harness.ts';
import { outputOf, race } from './processes.ts';

const RECORDS = 5000;

function wordsOf(output: Buffer): string {
  return String(output).trim().replace(/\s+/g, ' ');
}

/** The text export, against groff setting the roff export, in which refer's work is already done. */
export function* measure(bench: Bench): Generator<Row> {
  const shape = { records: RECORDS, real: bench.real };
  const database = bench.database(shape);
  const folder = dirname(database);
  for (const style of ['classic', 'apa']) {
    const argv = ['roffbib', '--style', style, database];
    writeFileSync(join(folder, 'list.roff'), outputOf({ by: 'us', argv: [...argv, '--roff'], folder }));
    const [ours, peer] = race(
      { by: 'us', argv, folder },
      { by: 'gnu', argv: ['groff', '-Tutf8', '-P-cbou', 'list.roff'], folder },
    );
    if (wordsOf(ours.output) !== wordsOf(peer.output)) throw new Error(`groff sets ${style} in other words`);
    yield {
      what: `roffbib --style ${style}, ${describeShape(shape)} records`,
      against: 'groff on the --roff export',
      ours: ours.seconds,
      peer: peer.seconds,
      unit: 's',
      atMost: 1.25,
    };
  }
}
