/** Reads BibTeX files: a first look for what entries share, then each entry in turn. */

import { type Diagnostic, diagnosticOf, InputError, unlessRefused } from '../../diagnostic.ts';
import { checkSize, LIMITS } from '../../limits.ts';
import { recentResults } from '../../once.ts';
import { singleSpaced } from '../../text/clean.ts';
import { type Draft, type Finding, problem } from '../entries/draft.ts';
import { KeyTable } from '../entries/key-table.ts';
import { addField, type Fields, type SourceField } from '../entries/notation.ts';
import { detached, Source } from '../entries/source.ts';
import { DEFINITIONS } from './characters.ts';
import type { Piece, RawEntry, RawField } from './entry.ts';
import { draftOf, first, INHERITED, isKnownField, KEY, PARENT, TYPE } from './fields.ts';
import { GROUPING, groupPaths } from './groups.ts';
import { entryOrigins } from './notation.ts';
import { type Macro, macroDefinition, macrosIn } from './preamble.ts';
import { lastEntryStart, scanBibtex } from './scan.ts';
import { STANDARD_STRINGS } from './vocabulary.ts';

interface Definition {
  pieces: Piece[];
  file: BibFile;
  line: number;
  value?: Expansion;
}

interface Expansion {
  tex: string;
  /** The names in it that have no `@string`. */
  missing: readonly string[];
}
const NONE: readonly string[] = [];

interface BibFile {
  source: Source;
  /** Its `@preamble`s, and the `@comment`s that hold groups and settings. */
  appendix: Map<string, SourceField>;
  groups?: Map<string, string>;
  /** Each name's definitions, in file order. */
  strings: Map<string, Definition[]>;
  /** The entries that others refer to, as JSON, which takes a fraction of the memory. */
  parents: Map<string, string>;
}

type Warn = (line: number, code: string, message: string) => void;

/** Fields that are about their own entry, and do not pass to those that refer to it. */
const NOT_INHERITED = new Set(
  `crossref xdata ids key title subtitle titleaddon shorttitle doi url uri ee pdf epub eprint file abstract keywords
annote annotation comment pages numpages pagetotal`.split(/\s/),
);

const DEFINITION = /@[ \t]*(?:string|preamble|comment)/i;
const REFERENCE = /\b(?:crossref|xdata)\s*=\s*(?:[{"]+([^{}"]{1,2000})|([^\s,{}"]+))/gi;
const ENTRY_HEAD = /@[ \t]*\w+\s{0,20}[{(]\s*[^,=\n]{1,200},/g;
const keyOfHead = (head: string): string =>
  head
    .slice(head.search(/[{(]/) + 1, -1)
    .trim()
    .toLowerCase();

/** The last of a file's definitions that stands above `line`. */
function lastAbove(definitions: readonly Definition[], line: number): Definition | undefined {
  let [low, high] = [0, definitions.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((definitions[middle]?.line ?? 0) < line) low = middle + 1;
    else high = middle;
  }
  return definitions[low - 1];
}

const undefinedStrings = (names: readonly string[]): string =>
  `no @string defines ${names.join(', ')}; import the file that does together with this one`;

const literalText = (fields: readonly RawField[]): string =>
  fields[0]?.pieces.filter((piece) => typeof piece === 'string').join('') ?? '';

/** BibTeX files that are imported together. A file's own strings and keys come before those of the others. */
export class BibtexSet {
  private readonly files: BibFile[] = [];
  private readonly strings = new Map<string, Definition>();
  private readonly macros = new Map<string, Macro>();
  private readonly recentParent = recentResults<Fields>(1000);
  private readonly originOf = entryOrigins(this.macros);

  /** Takes in a file, and gives its reader, which must wait for `survey`. */
  add(source: Source): () => Iterable<Finding> {
    const file: BibFile = {
      source: new Source(source.bytes),
      appendix: new Map(),
      strings: new Map(),
      parents: new Map(),
    };
    this.files.push(file);
    return () => this.read(source, file);
  }

  /** Finds the strings, the macros and the entries that are referred to. Only passages that may have one are parsed. */
  *survey(): Generator<void> {
    const wanted = new Set<string>();
    const want = (key: string): void => {
      const lower = key.trim().toLowerCase();
      if (lower && !wanted.has(lower)) wanted.add(detached(lower));
    };
    const keysByString = new Set<string>();
    for (const file of this.files) {
      for (const passage of file.source.passages(lastEntryStart)) {
        const { text } = passage;
        for (const [, keys = '', name] of /ssref|xdata/i.test(text) ? text.matchAll(REFERENCE) : []) {
          if (name) keysByString.add(detached(name));
          else for (const key of [keys, ...keys.split(',')]) want(key);
        }
        if (DEFINITION.test(text))
          for (const found of scanBibtex(passage)) if ('type' in found) this.define(found, file);
        yield;
      }
    }
    for (const file of wanted.size + keysByString.size > 0 ? this.files : []) {
      for (const name of keysByString) want(unlessRefused(() => this.lookUp(name, file, 0, 0))?.tex ?? '');
      for (const passage of file.source.passages(lastEntryStart)) {
        const hasParent = passage.text.match(ENTRY_HEAD)?.some((head) => wanted.has(keyOfHead(head)));
        for (const found of hasParent ? scanBibtex(passage) : []) {
          const key = 'type' in found ? found.key.toLowerCase() : '';
          if (wanted.has(key) && !file.parents.has(key))
            file.parents.set(detached(key), JSON.stringify(found));
        }
        yield;
      }
    }
  }

  private define({ type, fields }: RawEntry, file: BibFile): void {
    if (type === 'preamble' || type === 'comment') {
      const value = detached(literalText(fields));
      if ([...DEFINITIONS.values()].includes(value)) return;
      file.appendix.set(value, {
        name: `@${type}`,
        value: type === 'comment' ? value : value.replace(/\s+/g, ' '),
      });
      if (value.startsWith(GROUPING)) file.groups = groupPaths(value);
      if (type === 'preamble') for (const [name, macro] of macrosIn(value)) this.macros.set(name, macro);
    }
    if (type !== 'string') return;
    for (const { name, pieces, line } of detached(fields)) {
      const definition = { pieces, file, line };
      const earlier = file.strings.get(name);
      const [last] = earlier?.at(-1)?.pieces ?? [];
      // Files that were joined define the same strings again and again.
      const isRepeat = pieces.length === 1 && earlier?.at(-1)?.pieces.length === 1 && last === pieces[0];
      if (!earlier) file.strings.set(name, [definition]);
      else if (!isRepeat) earlier.push(definition);
      this.strings.set(name, definition);
    }
  }

  /** A name with no `@string` stands for itself, so that nothing is lost. */
  private expand(pieces: readonly Piece[], file: BibFile, line: number, depth = 0): Expansion {
    if (depth > LIMITS.nesting) {
      throw new InputError(
        'string-too-deep',
        `a @string holds itself, or is nested more than ${LIMITS.nesting} deep`,
      );
    }
    const whole: Expansion = { tex: '', missing: NONE };
    for (const piece of pieces) {
      const part = typeof piece === 'string' ? undefined : this.lookUp(piece.name, file, line, depth);
      whole.tex += part?.tex ?? piece;
      if (part?.missing.length)
        whole.missing = [...new Set([...whole.missing, ...part.missing])].slice(0, 10);
      if (whole.tex.length > LIMITS.record) checkSize('record', whole.tex.length, {});
    }
    return whole;
  }

  private lookUp(written: string, file: BibFile, line: number, depth: number): Expansion {
    const name = written.toLowerCase();
    const own = file.strings.get(name) ?? [];
    const definition = lastAbove(own, line) ?? own[0] ?? this.strings.get(name);
    if (definition) {
      definition.value ??= this.expand(definition.pieces, definition.file, definition.line, depth + 1);
      return definition.value;
    }
    const standard = STANDARD_STRINGS.get(name);
    return standard ? { tex: standard, missing: NONE } : { tex: ` ${written} `, missing: [written] };
  }

  private fileWith(key: string, own: BibFile): BibFile | undefined {
    return own.parents.has(key) ? own : this.files.findLast(({ parents }) => parents.has(key));
  }

  /** An entry's fields, with those that it inherits. `lineage` holds the keys of the entries whose fields are being gathered. */
  private fieldsOf(entry: RawEntry, file: BibFile, warn: Warn, lineage?: Set<string>): Fields {
    const fields: Fields = new Map();
    fields.set(TYPE, [entry.type]);
    if (entry.key) fields.set(KEY, [entry.key]);
    for (const { name, pieces, line } of entry.fields) {
      const { tex, missing } = this.expand(pieces, file, line);
      if (missing.length > 0) warn(line, 'undefined-string', undefinedStrings(missing));
      const value = singleSpaced(tex);
      const isParent = name === 'crossref' && this.fileWith(value.toLowerCase(), file);
      if (value) addField(fields, isParent ? PARENT : name, value);
    }
    const keys = fields.get(PARENT) ?? fields.get('crossref') ?? NONE;
    for (const written of fields.has('xdata') ? [...first(fields, 'xdata').split(','), ...keys] : keys) {
      const key = written.trim().toLowerCase();
      const home = this.fileWith(key, file);
      lineage ??= new Set([entry.key.toLowerCase()]);
      if (!home)
        warn(entry.line, 'missing-crossref', `it refers to ${written.trim()}, which none of the files has`);
      else if (!lineage.has(key) && lineage.size < LIMITS.nesting) {
        const [json = '', above] = [home.parents.get(key), lineage.add(key)];
        const read = (): Fields => this.fieldsOf(JSON.parse(json), home, () => {}, above);
        // What a parent inherits in turn depends on the way to it, where entries refer in a circle.
        const parent = /"(?:crossref|xdata)"/.test(json)
          ? read()
          : this.recentParent(`${this.files.indexOf(home)} ${key}`, read);
        const count = fields.size;
        inherit(fields, entry, parent);
        if (written === keys[0] && fields.size > count)
          fields.set(INHERITED, [[...fields.keys()].slice(count).join(' ')]);
      }
    }
    fields.delete('xdata');
    return fields;
  }

  private *read(source: Source, file: BibFile): Generator<Finding> {
    const lines = new KeyTable();
    // Each draft waits for the next, since the last one keeps what belongs to the file as a whole.
    let last: Draft | undefined;
    for (const passage of source.passages(lastEntryStart)) {
      for (const found of scanBibtex(passage)) {
        if (!('type' in found)) yield found;
        // An `@xdata` entry only lends its fields to others.
        if (!('type' in found) || /^(?:string|preamble|comment|xdata)$/.test(found.type)) continue;
        const earlier = found.key && lines.get(found.key);
        if (earlier) {
          const message = `${found.key}: the entry on line ${earlier} has the same key; both are kept`;
          yield problem('warning', found.line, 'repeated-key', message);
        } else lines.set(found.key, found.line);
        const problems: Diagnostic[] = [];
        const draft = this.readEntry(found, file, problems);
        for (const each of problems) yield each;
        if (draft && last) yield last;
        last = draft ?? last;
      }
    }
    if (!last?.origin) return;
    const appendix = [...file.appendix.values()];
    const size = appendix.reduce((sum, { value }) => sum + value.length, 0);
    const message = "the file's groups, settings and @preamble are too large for a record, and were left out";
    if (size >= LIMITS.record / 4) yield problem('warning', last.line, 'settings-too-large', message);
    else for (const { name, value } of appendix) addField(last.origin.fields, name, value);
    yield last;
  }

  private readEntry(entry: RawEntry, file: BibFile, problems: Diagnostic[]): Draft | undefined {
    const { type, key, line } = entry;
    const label = key || `@${type}`;
    const warn: Warn = (at, code, message) =>
      problems.push(problem('warning', at, code, `${label}: ${message}`));
    const { macros } = this;
    const unknown = new Set<string>();
    const used = new Set<string>();
    let draft: Draft;
    try {
      const fields = this.fieldsOf(entry, file, warn);
      if (fields.size === (key ? 2 : 1)) throw new InputError('empty-entry', 'it has no fields');
      draft = draftOf(fields, line, { macros, unknown, used }, file.groups);
      // A record holds the macros that it uses, so that it can be exported by itself.
      for (const name of used) {
        const macro = macros.get(name);
        if (macro) addField(fields, '@macro', macroDefinition(name, macro));
      }
      draft.origin = this.originOf(fields, emptyIn(entry, fields));
    } catch (error) {
      const { code, message } = diagnosticOf(error);
      problems.splice(0, problems.length, problem('error', line, code, `${label} was left out: ${message}`));
      return undefined;
    }
    if (unknown.size > 0)
      warn(line, 'unknown-command', `unknown TeX command \\${[...unknown].slice(0, 5).join(', \\')}`);
    return draft;
  }
}

/** The names of the fields that an entry has, but not among `fields`. */
function emptyIn(entry: RawEntry, fields: Fields): string[] {
  const names: string[] = [];
  for (const { name } of entry.fields)
    if (!fields.has(name) && name !== 'crossref' && name !== 'xdata') names.push(name);
  return names;
}

/** Adds what an entry lacks from the one that it refers to, whose title is that of the book or journal. */
function inherit(fields: Fields, entry: RawEntry, parent: Fields): void {
  // A field that is left empty is not inherited either.
  const empty = emptyIn(entry, fields);
  const parentType = first(parent, TYPE);
  const offer = (name: string, values: string[] | undefined): void => {
    if (values && !fields.has(name) && !empty.includes(name)) fields.set(name, values);
  };
  const hasDate = fields.has('year') || fields.has('date');
  const isPart = fields.has('title') && parentType !== 'xdata';
  parent.forEach((values, name) => {
    const isOffered = parentType === 'xdata' ? name[0] !== '@' : isKnownField(name);
    if (isOffered && !(isPart && NOT_INHERITED.has(name)) && !(hasDate && name === 'date'))
      offer(name, values);
  });
  if (!isPart || parentType === 'article') return;
  const container = parentType === 'periodical' ? 'journal' : 'book';
  if (fields.has(`${container}title`)) return;
  offer(parentType.startsWith('mv') ? 'maintitle' : `${container}title`, parent.get('title'));
  offer(`${container}subtitle`, parent.get('subtitle'));
}
