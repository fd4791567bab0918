import { InputError } from '../../core/diagnostic.ts';
import type { Hit } from '../../core/index/database.ts';
import { toHeirloomLayout } from '../../core/index/files/layouts.ts';
import type { IndexStatistics } from '../../core/index/files/manifest.ts';
import type { Collection } from '../../core/index/hunt/collection.ts';
import { type Trace, traceQuery } from '../../core/index/hunt/trace.ts';
import { Query } from '../../core/index/words/query.ts';
import { type Band, bandsOf } from '../../core/search/list-lengths.ts';
import { REFERENCES, TEXTS } from '../index-plans.ts';
import { type Row, referenceRow } from '../search/rows.ts';
import { inSlices } from '../search/time-slices.ts';
import { Service } from './service.ts';

export type IndexFileName = 'ia' | 'ib' | 'ic';

export interface IndexFigures extends IndexStatistics {
  tableSize: number;
  /** In bytes. */
  sizes: Record<IndexFileName, number>;
}

export interface Overview {
  references?: IndexFigures;
  texts?: IndexFigures;
  /** The posting lists of the references, by length. */
  bands: Band[];
  /** The text of the databases that has changed since, in bytes. */
  unindexedBytes: number;
}

export type ShownTrace = Omit<Trace, 'firstHits' | 'firstFalseDrops'> &
  Record<'firstHits' | 'firstFalseDrops', Row[]>;

const SHOWN_ROWS = 5;

function figuresOf({ index, sources }: Collection): IndexFigures | undefined {
  if (!index || sources.length === 0) return undefined;
  const { ia, ib, ic, manifest } = index;
  const sizes = { ia: ia.length, ib: ib.length, ic: ic.length };
  return { ...manifest.statistics, tableSize: manifest.settings.tableSize, sizes };
}

/** The Index tab. */
export class InspectService extends Service {
  overview(): Overview {
    const { collection } = this.library.references;
    return {
      references: figuresOf(collection),
      texts: figuresOf(this.library.texts.collection),
      bands: bandsOf(collection.listLengths),
      unindexedBytes: collection.unindexedBytes,
    };
  }

  /** How the index answers a query, as for a citation. */
  async trace(text: string): Promise<ShownTrace> {
    const query = new Query(text);
    const trace = await inSlices(traceQuery(this.library.references.collection, query));
    const rowsOf = (hits: Hit[]): Row[] =>
      hits.slice(0, SHOWN_ROWS).map((hit) => referenceRow(hit, [{ query, isPhrase: false }]));
    return { ...trace, firstHits: rowsOf(trace.firstHits), firstFalseDrops: rowsOf(trace.firstFalseDrops) };
  }

  /** Builds both indexes anew, with other settings. A setting that is undefined goes back to its default. */
  async rebuild(settings: { tableSize?: number; commonWords?: string[]; keyCap?: number }): Promise<void> {
    const { library } = this;
    const { keyCap, ...ofReferences } = settings;
    await library.change('', (draft) => {
      draft.settings.set(REFERENCES.setting, JSON.parse(JSON.stringify(ofReferences)));
      draft.settings.set(TEXTS.setting, keyCap === undefined ? {} : { keyCap });
    });
    await library.tasks.run('Rebuilding the index', async (task) => {
      await library.references.rebuild(task, { force: true });
      await library.texts.rebuild(task, { force: true });
    });
  }

  /** One of the index's files, brought up to date first so that its tags fit the databases as they are. */
  async file(name: IndexFileName, layout: 'native' | 'heirloom'): Promise<Blob> {
    const { references, tasks } = this.library;
    await tasks.run('Updating the index', (task) => references.rebuild(task));
    const { index } = references.collection;
    if (!index) throw new InputError('no-index', 'there is no index yet');
    const files = layout === 'heirloom' ? toHeirloomLayout(index) : index;
    return new Blob([files[name] as Uint8Array<ArrayBuffer>]);
  }
}
