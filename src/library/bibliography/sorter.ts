import { withPauses } from '../../core/pause.ts';
import type { RecordList } from '../../core/roffbib/source.ts';
import { parseSortKeys } from '../../core/sortbib/keys.ts';
import { RecordTable } from '../../core/sortbib/record-table.ts';
import { resort, type Sorted } from '../../core/sortbib/resort.ts';
import { type RecordBytes, sortSteps } from '../../core/sortbib/sort.ts';
import { textOf } from '../../core/text/clean.ts';
import type { FileSnapshot } from '../file-snapshot.ts';
import type { Library } from '../library.ts';
import { selectedHits } from '../search/hits.ts';
import type { StoredFile } from '../state.ts';
import type { Task } from '../tasks.ts';
import type { ListRequest } from './request.ts';

function listOf(records: RecordBytes, order: Int32Array): RecordList {
  return {
    length: order.length,
    at(index) {
      const number = order[index];
      return number === undefined ? undefined : textOf(records.at(number) as Uint8Array);
    },
  };
}

function filesOf(snapshot: FileSnapshot, { selection }: ListRequest): StoredFile[] {
  return 'file' in selection ? [snapshot.file(selection.file)] : snapshot.ofKind('database');
}

/** Puts the library's records in order, and remembers the last order, which an edit only has to mend. */
export class Sorter {
  private readonly library: Library;
  private latest?: { signature: string; list: RecordList };
  private readonly underWay = new Map<string, Promise<RecordList>>();
  /** The last sort, if it was of whole files. */
  private earlier?: Sorted & { keys: string };

  constructor(library: Library) {
    this.library = library;
  }

  /** The records as they now are. It is the same object until they or the request change. */
  async sorted(request: ListRequest): Promise<RecordList> {
    const { snapshot, tasks } = this.library;
    const revisions = filesOf(snapshot, request).map(({ name, revision }) => [name, revision]);
    const signature = JSON.stringify([request.selection, request.keys, revisions]);
    if (this.latest?.signature === signature) return this.latest.list;
    const sorting =
      this.underWay.get(signature) ?? tasks.run('Sorting', (task) => this.sort(snapshot, request, task));
    this.underWay.set(signature, sorting);
    const list = await sorting.finally(() => this.underWay.delete(signature));
    this.latest = { signature, list };
    return list;
  }

  private async sort(snapshot: FileSnapshot, request: ListRequest, { pause }: Task): Promise<RecordList> {
    const { selection } = request;
    const keys = parseSortKeys(request.keys);
    if ('query' in selection && selection.query !== '') {
      const hits = await selectedHits(this.library, selection, pause, snapshot);
      const records = { length: hits.length, at: (index: number) => hits.at(index).bytes };
      this.earlier = undefined;
      return listOf(records, await withPauses(sortSteps(records, keys), pause));
    }
    const { earlier } = this;
    const texts = filesOf(snapshot, request).flatMap(({ name }) =>
      snapshot.pieces(name).map(({ bytes }) => bytes),
    );
    const records = await withPauses(RecordTable.of(texts, earlier?.records), pause);
    const steps = earlier?.keys === request.keys ? resort(records, keys, earlier) : sortSteps(records, keys);
    const order = await withPauses(steps, pause);
    this.earlier = { records, order, keys: request.keys };
    return listOf(records, order);
  }
}
