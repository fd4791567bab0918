import { parseSortKeys } from '../../core/format/sort/keys.ts';
import { RecordTable } from '../../core/format/sort/record-table.ts';
import { resort, type Sorted } from '../../core/format/sort/resort.ts';
import { type RecordBytes, sortSteps } from '../../core/format/sort/sort.ts';
import type { RecordList } from '../../core/format/source.ts';
import { withPauses } from '../../core/index/steps.ts';
import { textOf } from '../../core/text/clean.ts';
import type { Library } from '../library.ts';
import { selectedHits } from '../search/hits.ts';
import type { Shelf } from '../shelf.ts';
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

function filesOf(shelf: Shelf, { selection }: ListRequest): StoredFile[] {
  return 'file' in selection ? [shelf.file(selection.file)] : shelf.ofKind('database');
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
    const { shelf, tasks } = this.library;
    const revisions = filesOf(shelf, request).map(({ name, revision }) => [name, revision]);
    const signature = JSON.stringify([request.selection, request.keys, revisions]);
    if (this.latest?.signature === signature) return this.latest.list;
    const sorting =
      this.underWay.get(signature) ?? tasks.run('Sorting', (task) => this.sort(shelf, request, task));
    this.underWay.set(signature, sorting);
    const list = await sorting.finally(() => this.underWay.delete(signature));
    this.latest = { signature, list };
    return list;
  }

  private async sort(shelf: Shelf, request: ListRequest, { pause }: Task): Promise<RecordList> {
    const { selection } = request;
    const keys = parseSortKeys(request.keys);
    if ('query' in selection && selection.query !== '') {
      const hits = await selectedHits(this.library, selection, pause, shelf);
      const records = { length: hits.length, at: (index: number) => hits.at(index).bytes };
      this.earlier = undefined;
      return listOf(records, await withPauses(sortSteps(records, keys), pause));
    }
    const { earlier } = this;
    const texts = filesOf(shelf, request).flatMap(({ name }) => shelf.pieces(name).map(({ bytes }) => bytes));
    const records = await withPauses(RecordTable.of(texts, earlier?.records), pause);
    const steps = earlier?.keys === request.keys ? resort(records, keys, earlier) : sortSteps(records, keys);
    const order = await withPauses(steps, pause);
    this.earlier = { records, order, keys: request.keys };
    return listOf(records, order);
  }
}
