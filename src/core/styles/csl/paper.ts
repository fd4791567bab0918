// refer under a CSL style. refer reads the paper and finds each citation's record; this gathers the citations up to
// each list, and then writes them into the text.

import type { CitationPiece, CitationStyle } from '../../refer/document/citation-style.ts';
import type { Parts } from '../../refer/document/cite.ts';
import type { Location } from '../../refer/document/location.ts';
import type { Citation } from '../../refer/job.ts';
import { shortName } from '../../search/row.ts';
import { type Run, textOfRuns } from '../../troff/output/tree.ts';
import macros from '../macros/csl.tmac?raw';
import { PortableRoff } from '../portable.ts';
import type { CitationWriter, Group, Written } from './citations.ts';
import { entryOf, runsOf, withoutPlaceholders } from './marked.ts';
import { mentionOf, splitPage, withFields } from './mention.ts';
import { withCitation, withNote } from './placing.ts';
import { entryRoff, listOpening, roffOf } from './roff.ts';
import { isNoteStyle, layoutOf } from './style.ts';

/** The commands that still count under a CSL style. `accumulate` is what it does anyway. */
const OBEYED =
  /^(?:no-)?(?:accumulate|bibliography|compatible|database|default-database|include|move-punctuation|search-)/;
/** What starts or ends one of the writer's own notes, and its first argument. mom's `.REF` does both in turn. */
const NOTE_MACRO = /^\.[ \t]*(FS|FE|\(f|\)f|FOOTNOTE|ENDNOTE|REF)(?!\S)[ \t]*([^\s\\]*)/gm;
const ENDS_WITH_HEADING =
  /(?:^|\n)\.(?:[NS]H\b.*\n.+|(?:[su]h|HU?|HEAD(?:ING)?)[ \t].*)(?:\n\.(?:[LP]P|[lp]p|P|sp|SP)\b.*|\n)*$/;

/** Adjacent citations, and the text that they follow. */
interface PlacedGroup extends Group {
  place: number;
  where: Location;
  /** Those that were found, one for each mention. */
  citations: Citation[];
  hasUnresolved: boolean;
  /** The punctuation that follows it. */
  after: string;
  isInNote: boolean;
}

export interface PaperOptions {
  links?: boolean;
  /** The flags that were given, and have no effect under a CSL style. */
  idleFlags: readonly string[];
}

export class CslPaper implements CitationStyle {
  private readonly parts: Parts;
  private readonly writer: CitationWriter;
  private readonly links: boolean;
  private readonly makesNotes: boolean;
  private readonly portable = new PortableRoff();
  private readonly idle: Set<string>;
  private firstIdle?: Location;
  /** Undefined unless a flag or a command has said. */
  private movesPunctuation?: boolean;
  private groups: PlacedGroup[] = [];
  private listed: string[] = [];
  /** Each record as its first citation has changed it. */
  private readonly works = new Map<string, string>();
  private noteCount = 0;
  private isInNote = false;
  private lastText = '';
  /** What draws the letters that groff's fonts lack. It opens the output, since the paper's own text needs it too. */
  private fallbacks = '';

  constructor(parts: Parts, writer: CitationWriter, { links = false, idleFlags }: PaperOptions) {
    this.parts = parts;
    this.writer = writer;
    this.links = links;
    this.makesNotes = isNoteStyle(writer.engine.style);
    this.idle = new Set(idleFlags);
    this.movesPunctuation = parts.settings.movePunctuation || undefined;
    writer.beginRun();
    parts.output.request(macros.trimEnd());
    // mom's own marks are stars and daggers, to which a later note cannot refer.
    if (this.makesNotes) parts.output.request('.if d FOOTNOTE_MARKER_STYLE .FOOTNOTE_MARKER_STYLE NUMBER');
  }

  sawText(text: string): void {
    this.lastText = text;
    if (!this.links) this.fallbacks += this.portable.fallbacks(text);
    for (const [, name = '', argument] of text.matchAll(NOTE_MACRO)) {
      const ends =
        /^(?:FE|\)f)/.test(name) ||
        (name === 'REF' ? this.isInNote : /^(?:OFF|END|QUIT|X)$/.test(argument ?? ''));
      this.isInNote = !ends;
      // A footnote that is given a mark has no number.
      if (!ends && !(name === 'FS' && argument)) this.noteCount++;
    }
  }

  sawCommand(name: string, where: Location): void {
    if (name.endsWith('move-punctuation')) this.movesPunctuation = !name.startsWith('no-');
    if (OBEYED.test(name)) return;
    this.idle.add(name);
    this.firstIdle ??= where;
  }

  cite(citation: Citation, fields: string, { opening, closing, where }: CitationPiece): void {
    const group = this.groupAt(where);
    const [page, others] = citation.status === 'inline' ? [undefined, ''] : splitPage(fields);
    const isFound = citation.status !== 'unresolved';
    const record = isFound ? this.workOf(citation.record, others, where) : '';
    const [mention, after] = mentionOf(record, { flags: citation.flags, opening, closing, page });
    group.after = after;
    group.hasUnresolved ||= !isFound;
    if (!isFound) return;
    // As refer does, name a work once in a row.
    const last = JSON.stringify(group.mentions.at(-1));
    if (last !== JSON.stringify(mention)) group.mentions.push(mention);
    group.citations.push(citation);
  }

  addListed(record: string): void {
    this.listed.push(record);
  }

  writeList(): void {
    const { groups, listed, parts } = this;
    [this.groups, this.listed] = [[], []];
    parts.output.release();
    if (groups.length + listed.length === 0) return;
    const found = groups.filter(({ mentions }) => mentions.length > 0);
    const { citations, entries } = this.writer.write({ groups: found, listed });
    const texts = new Map(found.map((group, at) => [group, citations[at]]));
    const first = parts.output.references.length;
    const ids = new Map(entries.map(({ record }, at) => [record, first + at]));
    for (const group of groups) this.place(group, texts.get(group) ?? '', ids);
    this.list(entries);
    this.works.clear();
  }

  finish(): void {
    this.writeList();
    if (!this.links) this.parts.output.rewrite(0, (start) => this.fallbacks + start);
    if (this.idle.size === 0) return;
    const names = [...this.idle].join(', ');
    const message = `the CSL style sets the labels, the order and the form of references, so these have no effect: ${names}`;
    this.parts.reporter.problems.push({
      severity: 'note',
      code: 'idle-under-csl',
      message,
      ...this.firstIdle,
    });
  }

  private groupAt(where: Location): PlacedGroup {
    const place = this.parts.output.placeOfLine();
    const last = this.groups.at(-1);
    if (last?.place === place) return last;
    const { isInNote } = this;
    if (this.makesNotes && !isInNote) this.noteCount++;
    const note = this.makesNotes ? Math.max(this.noteCount, 1) : 0;
    const group = {
      place,
      where,
      note,
      isInNote,
      mentions: [],
      citations: [],
      hasUnresolved: false,
      after: '',
    };
    this.groups.push(group);
    return group;
  }

  private workOf(record: string, fields: string, where: Location): string {
    const changed = withFields(record, fields);
    const work = this.works.get(record) ?? changed;
    this.works.set(record, work);
    if (fields.trim() !== '' && work !== changed) {
      this.parts.reporter.warn(
        'fields-ignored',
        'these fields, but for %P, are ignored, since the work was cited before',
        where,
      );
    }
    return work;
  }

  private ascii(roff: string): string {
    this.fallbacks += this.portable.fallbacks(roff);
    return this.portable.rewrite(roff);
  }

  private place(group: PlacedGroup, marked: string, ids: ReadonlyMap<string, number>): void {
    const { output, reporter } = this.parts;
    const runs = runsOf(withoutPlaceholders(marked));
    const isNarrative = group.mentions.some((mention) => mention['suppress-author']);
    if (runs.length === 0 && marked !== '' && !isNarrative) {
      reporter.warn('nothing-printed', 'the style prints nothing for this citation', group.where);
    }
    const isRaised = runs[0]?.shift === 'super';
    const label = this.ascii(roffOf(runs));
    for (const citation of group.citations) {
      citation.label = label;
      citation.reference = ids.get(this.works.get(citation.record) ?? '');
    }
    const isNote = this.makesNotes && !group.isInNote;
    const text = this.linked(label, runs, group, isNote);
    const movesPunctuation = !this.makesNotes && (this.movesPunctuation ?? !isRaised);
    output.rewrite(group.place, (before) =>
      isNote
        ? withNote(before + group.after, text)
        : withCitation(before, text, { isRaised, movesPunctuation: movesPunctuation && group.after === '' }) +
          group.after,
    );
  }

  /** A group's text, with what the proof needs, and with question marks for what was not found. */
  private linked(label: string, runs: readonly Run[], group: PlacedGroup, isNote: boolean): string {
    const id = group.citations[0]?.reference;
    const isBare = runs[0]?.shift === 'super' && /^\d/.test(textOfRuns(runs));
    const shown = isBare ? `\\*[csl-open]${label}\\*[csl-close]` : label;
    const found = this.links && label !== '' && !isNote ? `\\X'label ${id}'${shown}\\X'label'` : shown;
    if (!group.hasUnresolved) return found;
    return `${found}${found && ' '}[${this.links ? "\\X'label-unresolved'??\\X'label'" : '??'}]`;
  }

  private list(written: Written['entries']): void {
    const { output, reporter, settings } = this.parts;
    const { engine } = this.writer;
    const first = output.references.length;
    const entries = written.map(({ text }) => entryOf(withoutPlaceholders(text)));
    written.forEach(({ record }, at) => {
      output.references.push({ label: roffOf(entries[at]?.[0]?.tag ?? []), record });
    });
    if (!engine.hasBibliography || written.length === 0) return;
    const texts = entries.map((entry, at) => {
      if (entry.length > 0)
        return (this.links ? `.ds [T \\X'reference ${first + at}'\n` : '') + entryRoff(entry);
      reporter.warn('nothing-printed', `the style lists nothing for ${shortName(written[at]?.record ?? '')}`);
      return '';
    });
    const hasHeading = settings.bibliographyOnly || ENDS_WITH_HEADING.test(this.lastText.slice(-400));
    const heading = hasHeading ? '' : `.csl-heading "${roffOf([{ text: engine.heading }])}"\n`;
    const opening = listOpening(entries, layoutOf(engine.style).hangs);
    output.request(this.ascii(`${heading}${opening}${texts.join('')}.csl-list-end`));
  }
}
