// Has the engine write a paper's citations and its list. A paper is run again after each keystroke, so the engine is
// asked only about what has changed, and an edit to prose asks it nothing.

import type { Cite, Engine as Citeproc, Neighbour } from 'citeproc';
import { sharedEnds } from '../../lists.ts';
import { moved, namesakesOf, namesOf } from './disambiguation.ts';
import type { Engine } from './engine.ts';
import type { Marked } from './marked.ts';
import { elementsIn } from './xml.ts';

/** One work, as a citation cites it. */
export interface Mention extends Omit<Cite, 'id'> {
  record: string;
}

/** Citations that stand together. */
export interface Group {
  mentions: Mention[];
  /** The number of its footnote; 0 in the text. */
  note: number;
}

/** The stretch of a paper that one list serves. */
export interface Section {
  groups: Group[];
  /** Records that are listed without being cited. */
  listed: string[];
}

export interface Written {
  /** For each group. */
  citations: Marked[];
  /** In the style's order. The text is empty if the style has no bibliography. */
  entries: { record: string; text: Marked }[];
}

/** A group as the engine holds it. */
interface Cluster {
  id: string;
  cites: Cite[];
  key: string;
  note: number;
  /** The standing of its works when it was last written; undefined until it is. */
  standing?: string;
  text: Marked;
}

/** The new clusters, with the old in place of those that start and end both lists alike. */
function carriedOver(old: readonly Cluster[], fresh: readonly Cluster[]): Cluster[] {
  const [start, end] = sharedEnds(old, fresh, (a, b) => a.key === b.key);
  return fresh.map((cluster, at) => {
    const kept = at < start ? old[at] : at >= fresh.length - end ? old.at(at - fresh.length) : undefined;
    return kept ? { ...kept, note: cluster.note } : cluster;
  });
}

/** A work as the engine holds it. */
interface Work {
  names: string[];
  /** All that decides how it is told from its namesakes. */
  likeness: string;
  /** Differs each time that it is put in again. */
  turn: number;
}

export class CitationWriter {
  readonly engine: Engine;
  private readonly showsNumbers: boolean;
  private readonly replacesAuthors: boolean;
  private readonly disambiguates: boolean;
  private readonly comparesAllNames: boolean;
  /** In the order of their first citations. */
  private works = new Map<string, Work>();
  private clusters: Cluster[] = [];
  private count = 0;
  /** By all that decides them. */
  private entries = new Map<string, Marked>();
  /** The sections of this run and of the one before, by their contents. */
  private sections = new Map<string, Written>();
  private earlierSections = new Map<string, Written>();

  constructor(engine: Engine) {
    const attributes = Array.from(elementsIn(engine.style.root)).flatMap(({ attrs }) =>
      Object.entries(attrs),
    );
    const has = (pattern: RegExp): boolean =>
      attributes.some((attribute) => pattern.test(attribute.join('=')));
    this.engine = engine;
    this.showsNumbers = has(/^variable=citation-number/);
    this.replacesAuthors = has(/^subsequent-author-substitute=/);
    this.disambiguates = has(/^disambiguate.*=true/);
    this.comparesAllNames = has(/^givenname-disambiguation-rule=all-names/);
  }

  beginRun(): void {
    if (this.sections.size > 0) [this.earlierSections, this.sections] = [this.sections, new Map()];
  }

  /** Throws an `InputError` if the style cannot be run. */
  write({ groups, listed }: Section): Written {
    const { engine } = this;
    const records = [...groups.flatMap(({ mentions }) => mentions.map(({ record }) => record)), ...listed];
    const works = new Map(records.map((record) => [engine.idOf(record), record]));
    const clusters = groups.map(({ mentions, note }): Cluster => {
      const cites = mentions.map(({ record, ...cite }) => ({ ...cite, id: engine.idOf(record) }));
      return { id: `c${++this.count}`, cites, key: JSON.stringify([cites, note > 0]), note, text: '' };
    });
    const key = `${[...works.keys()]}${clusters.map((cluster) => cluster.key + cluster.note)}`;
    const written = this.sections.get(key) ?? this.earlierSections.get(key) ?? this.update(clusters, works);
    this.sections.set(key, written);
    return written;
  }

  private update(fresh: Cluster[], records: ReadonlyMap<string, string>): Written {
    const isAfresh = this.works.size === 0;
    try {
      return this.engine.run((citeproc) => {
        this.clusters = carriedOver(this.clusters, fresh);
        const order = this.register(citeproc, records);
        this.writeClusters(citeproc);
        const texts = this.engine.hasBibliography ? this.writeEntries(citeproc, order) : [];
        return {
          citations: this.clusters.map(({ text }) => text),
          entries: order.map((id, at) => ({ record: records.get(id) ?? '', text: texts[at] ?? '' })),
        };
      });
    } catch (error) {
      this.engine.clear();
      this.works = new Map();
      this.clusters = [];
      if (isAfresh) throw error;
      return this.update(
        fresh.map((cluster) => ({ ...cluster, standing: undefined })),
        records,
      );
    }
  }

  /** Under a note style, it also counts whether namesakes are cited again, and whether first in one note. */
  private likenessOf(namesakes: readonly string[], notes: ReadonlyMap<string, number[]>): string {
    const firsts = namesakes.map((id) => notes.get(id)?.[0]);
    const counts = namesakes.length > 1 && firsts.some(Boolean);
    return namesakes
      .map((id, at) => (counts ? [id, firsts.indexOf(firsts[at]), notes.get(id)?.length === 1] : id))
      .join();
  }

  /** Brings the engine's works up to date, and gives them in the order of the list. */
  private register(citeproc: Citeproc, records: ReadonlyMap<string, string>): string[] {
    const { works: old, disambiguates } = this;
    const ids = [...records.keys()];
    const names = new Map(
      Array.from(records, ([id, record]) => [
        id,
        old.get(id)?.names ?? (disambiguates ? namesOf(record, this.comparesAllNames) : []),
      ]),
    );
    const notes = new Map(ids.map((id): [string, number[]] => [id, []]));
    for (const { cites, note } of this.clusters) for (const { id } of cites) notes.get(id)?.push(note);
    const displaced = moved([...old.keys()], ids);
    const kept = new Map<string, Work>();
    const renewed = new Map<string, Work>();
    for (const namesakes of namesakesOf(ids, (id) => names.get(id) ?? [])) {
      const likeness = this.likenessOf(namesakes, notes);
      const isSame = namesakes.every((id) => old.get(id)?.likeness === likeness && !displaced.has(id));
      for (const id of namesakes) {
        if (isSame) kept.set(id, old.get(id) as Work);
        else renewed.set(id, { names: names.get(id) ?? [], likeness, turn: ++this.count });
      }
    }
    this.works = new Map(ids.map((id) => [id, (kept.get(id) ?? renewed.get(id)) as Work]));
    for (const cluster of this.clusters)
      if (cluster.cites.some(({ id }) => renewed.has(id))) cluster.standing = undefined;
    const update = (some: string[]): string[] => {
      const order = citeproc.updateItems(some);
      // Or it would sort them and write their citations again, though only their numbers may have changed.
      citeproc.tmp.taintedItemIDs = {};
      return order;
    };
    if (kept.size < old.size) update(ids.filter((id) => kept.has(id)));
    citeproc.registry.citationreg.citationsByItemId = {};
    return update(ids);
  }

  /** What a work's citations and entry depend on besides its record. */
  private standingOf({ registry }: Citeproc, id: string): string {
    return `${this.works.get(id)?.turn} ${this.showsNumbers && registry.registry[id]?.seq}`;
  }

  private writeClusters(citeproc: Citeproc): void {
    const { clusters, engine } = this;
    const byId = new Map(clusters.map((cluster) => [cluster.id, cluster]));
    const neighbours = (from: number, to?: number): Neighbour[] =>
      engine.usesPositions
        ? clusters
            .slice(from, to)
            .flatMap(({ id, note, standing }): Neighbour[] => (standing ? [[id, note]] : []))
        : [];
    const standings = clusters.map(({ cites }) =>
      cites.map(({ id }) => this.standingOf(citeproc, id)).join(),
    );
    const changed = clusters.flatMap(({ standing }, at) => (standing === standings[at] ? [] : at));
    // A citation that is gone, or a note that has moved, may change an ibid. Any call makes the engine look.
    for (const at of changed.length > 0 ? changed : clusters.slice(0, 1).keys()) {
      const cluster = clusters[at] as Cluster;
      const citationItems = cluster.cites.map((cite) => ({ ...cite }));
      const citation = { citationID: cluster.id, citationItems, properties: { noteIndex: cluster.note } };
      const [, texts] = citeproc.processCitationCluster(
        citation,
        neighbours(0, at),
        neighbours(at + 1),
        engine.registered,
      );
      for (const [, text, id] of texts) (byId.get(id) as Cluster).text = text;
      cluster.standing = standings[at];
    }
  }

  private writeEntries(citeproc: Citeproc, order: readonly string[]): Marked[] {
    const known = this.entries;
    const standings = order.map((id) => this.standingOf(citeproc, id));
    const keys = standings.map((standing, at) =>
      this.replacesAuthors ? standings[at - 1] + standing : standing,
    );
    const whole = known.size === 0 ? citeproc.makeBibliography()[1] : [];
    const texts = keys.map((key, at) => {
      if (whole.length === keys.length) return whole[at] ?? '';
      // The entry before is needed to see whether the author is the same.
      const from = Math.max(0, this.replacesAuthors ? at - 1 : at);
      const page = { page_start: order[from - 1] ?? (true as const), page_length: at - from + 1 };
      return known.get(key) ?? citeproc.makeBibliography(page)[1][at - from] ?? '';
    });
    this.entries = new Map(keys.map((key, at) => [key, texts[at] ?? '']));
    return texts;
  }
}
