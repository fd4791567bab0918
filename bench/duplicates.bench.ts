import { finish } from '../src/core/pause.ts';
import { RecordTable } from '../src/core/sortbib/record-table.ts';
import { encodeUtf8 } from '../src/core/text/encoding.ts';
import { findDuplicates } from '../src/core/work/duplicates/groups.ts';
import { databaseText, referenceAt } from './database.ts';
import { type Bench, describeShape, type Row } from './harness.ts';

/** One record in so many has a copy, with a tag after its title. */
const COPIED = 20;

/** The processor time, in milliseconds, for each thousand records. */
function timePerThousand(records: number): number {
  const copies = Array.from({ length: Math.floor(records / COPIED) }, (_, at) =>
    referenceAt(at * COPIED).text.replace(/^%T .*/m, '$&. [Review]'),
  );
  const texts = [...databaseText({ records }), copies.join('\n')].map(encodeUtf8);
  const start = process.cpuUsage();
  const groups = finish(findDuplicates(finish(RecordTable.of(texts))));
  const { user, system } = process.cpuUsage(start);
  const certain = groups.flatMap(({ pairs }) => pairs).filter(({ isCertain }) => isCertain).length;
  if (certain !== copies.length) throw new Error(`${certain} of ${copies.length} copies were certain`);
  return (user + system) / records;
}

export function* measure({ sizes }: Bench): Generator<Row> {
  const [smaller, larger] = sizes.slice(-2);
  if (!smaller || !larger) return;
  const peer = timePerThousand(smaller);
  yield {
    what: `finding duplicates, for each 1,000 of ${describeShape({ records: larger })}`,
    against: `at ${describeShape({ records: smaller })}`,
    ours: timePerThousand(larger),
    peer,
    unit: 'ms',
    atMost: 1.5,
  };
}
