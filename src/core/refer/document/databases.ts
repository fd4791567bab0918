import type { Database, Hit, MatchRule, SearchSettings } from '../../index/database.ts';
import { findCitation } from '../../index/hunt/citation.ts';
import { cached } from '../../lists.ts';
import { isWrapperLine } from '../../records/record.ts';
import { textOf } from '../../text/clean.ts';
import { type FoundRecord, type Host, MAX_CANDIDATES } from '../job.ts';
import type { Reporter } from '../reporter.ts';
import type { Settings } from '../settings.ts';
import type { Location } from './location.ts';

export interface Found {
  rule?: MatchRule;
  /** At most `MAX_CANDIDATES`. */
  records: FoundRecord[];
}

/** In bytes. Few records are as long. */
const LARGE_RECORD = 500;

/** A database record without the `.[` and `.]` lines that may wrap it. */
function unwrapped(record: string): string {
  if (!record.includes('.[') && !record.includes('.]')) return record;
  const lines = record.split('\n').filter((line) => !isWrapperLine(line));
  return lines.join('\n');
}

export function recordOf({ file, start, bytes }: Hit): FoundRecord {
  return { file, start, text: unwrapped(textOf(bytes)) };
}

/** The databases of a run: those opened, those to search, and the records cited from them. */
export class Databases {
  namesAny = false;
  private readonly host: Host;
  private readonly settings: Settings;
  private readonly reporter: Reporter;
  private readonly opened = new Map<string, Database | undefined>();
  private readonly named = new Set<Database>();
  /** Settled at the first search, as in GNU refer. */
  private fallback: Database[] | undefined;
  /** A paper cites the same work again and again. These hold until a database is opened or added. */
  private answers: { search: SearchSettings; databases: Database[]; byQuery: Map<string, Found> } | undefined;
  /** By place. Any number of queries may find a large record, and must not each keep a copy. */
  private readonly large = new Map<string, FoundRecord>();
  /** Repeats included. */
  private readonly cited: FoundRecord[] = [];

  constructor(host: Host, settings: Settings, reporter: Reporter) {
    this.host = host;
    this.settings = settings;
    this.reporter = reporter;
  }

  /** Opens a database once. One that cannot be opened is reported once. */
  open(name: string, where?: Location): Database | undefined {
    this.answers = undefined;
    const open = (): Database => this.host.openDatabase(name);
    if (!this.opened.has(name)) this.opened.set(name, this.reporter.attempt(open, where));
    return this.opened.get(name);
  }

  /** Adds a database to those searched. */
  add(name: string, where?: Location): void {
    const database = this.open(name, where);
    if (database) this.named.add(database);
    this.namesAny = true;
  }

  /** No database was named, and there is no default one. */
  get isUnset(): boolean {
    return !this.namesAny && this.searched().every((database) => database.files.length === 0);
  }

  find(query: string): Found {
    const { search } = this.settings;
    if (this.answers?.search !== search)
      this.answers = { search, databases: this.searched(), byQuery: new Map() };
    const { databases, byQuery } = this.answers;
    return cached(byQuery, query, () => {
      const { rule, hits } = findCitation(databases, query, search, MAX_CANDIDATES);
      return { rule, records: hits.map((hit) => this.recordOf(hit)) };
    });
  }

  noteCited(record: FoundRecord): void {
    this.cited.push(record);
  }

  /** In the order searched, so that an ambiguous citation finds the same record first among them. */
  citedRecords(): FoundRecord[] {
    const files = [...this.named, ...(this.fallback ?? [])].flatMap((database) => database.files);
    const byFile = new Map(files.map((file) => [file, new Map<number, FoundRecord>()]));
    for (const record of this.cited) {
      byFile.set(record.file, (byFile.get(record.file) ?? new Map()).set(record.start, record));
    }
    return [...byFile.values()].flatMap((records) => [...records.values()].sort((a, b) => a.start - b.start));
  }

  /** The databases to search, in order. */
  searched(): Database[] {
    const { host } = this;
    if (host.defaultHoldsAll && this.opened.size > 0) {
      // With no `database` command, the files of `bibliography` are all that the document names.
      return this.namesAny
        ? [...this.named]
        : [...this.opened.values()].flatMap((database) => database ?? []);
    }
    if (!this.fallback) {
      const database = this.settings.defaultDatabase && this.reporter.attempt(() => host.defaultDatabase());
      this.fallback = database ? [database] : [];
      if (database && !host.defaultHoldsAll) this.named.add(database);
    }
    return host.defaultHoldsAll ? this.fallback : [...this.named];
  }

  private recordOf(hit: Hit): FoundRecord {
    if (hit.bytes.length < LARGE_RECORD) return recordOf(hit);
    return cached(this.large, `${hit.start} ${hit.file}`, () => recordOf(hit));
  }
}
