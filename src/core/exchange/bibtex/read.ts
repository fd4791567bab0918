import { type Diagnostic, diagnosticOf, InputError } from '../../diagnostic.ts';
import { checkSize, LIMITS } from '../../limits.ts';
import { type Finding, problem } from '../entries/draft.ts';
import type { Source } from '../entries/source.ts';
import type { Piece } from './entry.ts';
import { draftOf, type Fields } from './fields.ts';
import { type Macro, macrosIn } from './preamble.ts';
import { lastEntryStart, type RawEntry, scanBibtex } from './scan.ts';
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
  missing: string[];
}

interface BibFile {
  found: (RawEntry | Diagnostic)[];
  /** Each name's definitions, in file order. */
  strings: Map<string, Definition[]>;
  entries: Map<string, RawEntry>;
}

type Warn = (line: number, code: string, message: string) => void;

/** Fields that are about their own entry, and do not pass to those that refer to it. */
const NOT_INHERITED = new Set(
  `crossref xdata ids key title subtitle titleaddon shorttitle doi url uri ee pdf epub eprint file abstract keywords
annote annotation comment pages numpages pagetotal`.split(/\s/),
);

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

/** BibTeX files that are imported together. A file's own strings and keys come before those of the others. */
export class BibtexSet {
  private readonly files = new Map<object, BibFile>();
  private readonly strings = new Map<string, Definition>();
  private readonly entries = new Map<string, { entry: RawEntry; file: BibFile }>();
  private readonly macros = new Map<string, Macro>();

  /** Takes in a file, in steps. Every file is scanned before any is read. */
  *scan(source: Source): Generator<void> {
    const file: BibFile = { found: [], strings: new Map(), entries: new Map() };
    this.files.set(source, file);
    for (const passage of source.passages(lastEntryStart))
      for (const found of scanBibtex(passage)) {
        if (!('type' in found)) file.found.push(found);
        else if (found.type === 'string') this.define(found, file);
        else if (found.type === 'preamble') {
          const preamble =
            found.fields[0]?.pieces.filter((piece) => typeof piece === 'string').join('') ?? '';
          for (const [name, macro] of macrosIn(preamble)) this.macros.set(name, macro);
        } else this.enter(found, file);
        yield;
      }
  }

  private define({ fields }: RawEntry, file: BibFile): void {
    for (const { name, pieces, line } of fields) {
      const definition = { pieces, file, line };
      const earlier = file.strings.get(name);
      if (earlier) earlier.push(definition);
      else file.strings.set(name, [definition]);
      this.strings.set(name, definition);
    }
  }

  private enter(entry: RawEntry, file: BibFile): void {
    const key = entry.key.toLowerCase();
    const earlier = key ? file.entries.get(key) : undefined;
    if (earlier) {
      const message = `${entry.key}: the entry on line ${earlier.line} has the same key; both are kept`;
      file.found.push(problem('warning', entry.line, 'repeated-key', message));
    } else {
      file.entries.set(key, entry);
      this.entries.set(key, { entry, file });
    }
    // An `@xdata` entry only lends its fields to others.
    if (entry.type !== 'xdata') file.found.push(entry);
  }

  /** A name with no `@string` stands for itself, so that nothing is lost. */
  private expand(pieces: readonly Piece[], file: BibFile, line: number, depth = 0): Expansion {
    if (depth > LIMITS.nesting) {
      throw new InputError(
        'string-too-deep',
        `a @string holds itself, or is nested more than ${LIMITS.nesting} deep`,
      );
    }
    let tex = '';
    const missing = new Set<string>();
    for (const piece of pieces) {
      const part =
        typeof piece === 'string' ? { tex: piece, missing: [] } : this.lookUp(piece.name, file, line, depth);
      tex += part.tex;
      for (const name of part.missing) missing.add(name);
      checkSize('record', tex.length, {});
    }
    return { tex, missing: [...missing].slice(0, 10) };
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
    return standard ? { tex: standard, missing: [] } : { tex: ` ${written} `, missing: [written] };
  }

  /** An entry's fields, with those that it inherits. `lineage` holds the entries whose fields are being gathered. */
  private fieldsOf(entry: RawEntry, file: BibFile, warn: Warn, lineage = new Set([entry])): Fields {
    const fields: Fields = new Map();
    for (const { name, pieces, line } of entry.fields) {
      const { tex, missing } = this.expand(pieces, file, line);
      if (missing.length > 0) {
        warn(
          line,
          'undefined-string',
          `no @string defines ${missing.join(', ')}; import the file that does together with this one`,
        );
      }
      if (tex.trim() === '') continue;
      const values = fields.get(name) ?? [];
      values.push(tex.trim());
      fields.set(name, values);
    }
    const parents = [...(fields.get('xdata')?.[0]?.split(',') ?? []), ...(fields.get('crossref') ?? [])];
    for (const key of parents.map((text) => text.trim())) {
      const own = file.entries.get(key.toLowerCase());
      const parent = own ? { entry: own, file } : this.entries.get(key.toLowerCase());
      if (!parent) warn(entry.line, 'missing-crossref', `it refers to ${key}, which none of the files has`);
      else if (!lineage.has(parent.entry) && lineage.size < LIMITS.nesting) {
        const inherited = this.fieldsOf(parent.entry, parent.file, () => {}, lineage.add(parent.entry));
        inherit(fields, inherited, parent.entry.type);
      }
    }
    return fields;
  }

  *read(source: Source): Generator<Finding> {
    const file = this.files.get(source);
    if (!file) return;
    for (const found of file.found) {
      yield* 'type' in found ? this.readEntry(found, file) : [found];
    }
  }

  private readEntry(entry: RawEntry, file: BibFile): Finding[] {
    const { type, key, line } = entry;
    const label = key || `@${type}`;
    const findings: Finding[] = [];
    const warn: Warn = (at, code, message) =>
      findings.push(problem('warning', at, code, `${label}: ${message}`));
    const unknown = new Set<string>();
    try {
      const fields = this.fieldsOf(entry, file, warn);
      if (fields.size === 0) throw new InputError('empty-entry', 'it has no fields');
      const draft = draftOf(type, key, line, fields, { macros: this.macros, unknown });
      if (unknown.size > 0)
        warn(line, 'unknown-command', `unknown TeX command \\${[...unknown].slice(0, 5).join(', \\')}`);
      return [...findings, draft];
    } catch (error) {
      const { code, message } = diagnosticOf(error);
      return [problem('error', line, code, `${label} was left out: ${message}`)];
    }
  }
}

/** Adds what an entry lacks from the one that it refers to, whose title is that of the book or journal. */
function inherit(fields: Fields, parent: Fields, parentType: string): void {
  const offer = (name: string, values: string[] | undefined): void => {
    if (values && !fields.has(name)) fields.set(name, values);
  };
  const hasDate = fields.has('year') || fields.has('date');
  const isPart = fields.has('title') && parentType !== 'xdata';
  for (const [name, values] of parent) {
    if (!(isPart && NOT_INHERITED.has(name)) && !(hasDate && name === 'date')) offer(name, values);
  }
  if (!isPart || parentType === 'article') return;
  const container = parentType === 'periodical' ? 'journal' : 'book';
  if (fields.has(`${container}title`)) return;
  offer(parentType.startsWith('mv') ? 'maintitle' : `${container}title`, parent.get('title'));
  offer(`${container}subtitle`, parent.get('subtitle'));
}
