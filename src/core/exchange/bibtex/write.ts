/** Writes BibTeX, in ASCII where TeX has the commands, and BibLaTeX, in UTF-8. */

import { MONTHS } from '../../work/months.ts';
import { readWork } from '../../work/read.ts';
import type { Work } from '../../work/work.ts';
import { uniqueKeys } from '../entries/keys.ts';
import type { SourceField } from '../entries/notation.ts';
import { detached } from '../entries/source.ts';
import { entryFields, type Spellings, spellingsOf } from '../entries/spellings.ts';
import { pairs } from '../entries/tables.ts';
import { DEFINITIONS, escapeTex, toAscii } from './characters.ts';
import { INHERITED, isPrinted, KEY, PARENT, TYPE } from './fields.ts';
import { GROUPING, groupTree } from './groups.ts';
import { BIBLATEX, BIBTEX_LINES, bibtexNotation, isNameList } from './notation.ts';
import { type ParentOf, parentsAmong } from './parents.ts';
import { type Macro, macrosIn } from './preamble.ts';

const BIBLATEX_NAMES = pairs(
  'journal journaltitle address location school institution annote annotation archiveprefix eprinttype',
);
const OLD_TYPE = /^(?:phdthesis|mastersthesis|techreport|conference|electronic|www|webpage)$/;

/** What a record keeps of a BibTeX entry, less the types, names and dates that BibLaTeX has others for. */
function asBiblatex({ choices, fields, pieces }: Spellings, { date }: Work): Spellings {
  const isOld = ({ name, value }: SourceField): boolean =>
    name === TYPE
      ? OLD_TYPE.test(value)
      : name === INHERITED || (date.isExact && /^(?:year|month|day)$/.test(name));
  const renamed = ({ name, value }: SourceField): SourceField => ({
    name: BIBLATEX_NAMES.get(name) ?? name,
    value,
  });
  const kept = choices.filter(
    (choice) => !BIBLATEX_NAMES.has(choice) && !/^(?:no|empty) (?:year|month|day|type)$/.test(choice),
  );
  return {
    choices: [
      BIBLATEX,
      ...kept.map((choice) =>
        choice.replace(/(?<=^\{|^empty | as )\w+/, (name) => BIBLATEX_NAMES.get(name) ?? name),
      ),
    ],
    fields: fields.filter((field) => !isOld(field)).map(renamed),
    pieces: pieces.map(renamed),
  };
}

/** Without the braces that have no partner, which would cost BibTeX the rest of the entry. */
function balanced(tex: string): string {
  if (!/[{}]/.test(tex)) return tex;
  const open: number[] = [];
  const stray = new Set<number>();
  for (let at = 0; at < tex.length; at++) {
    if (tex[at] === '{') open.push(at);
    else if (tex[at] === '}' && open.pop() === undefined) stray.add(at);
  }
  for (const index of open) stray.add(index);
  return stray.size > 0 ? tex.replace(/[{}]/g, (brace, at: number) => (stray.has(at) ? '' : brace)) : tex;
}

/** Exporters leave `&`, `%`, `#` and `_` bare, which stops TeX. They mean themselves only in addresses and formulas. */
const BARE =
  /\\(?:url|href|path|doi|cite\w*|ensuremath)\s*\{(?:[^{}]|\{[^{}]*\})*\}|\\\(.*?\\\)|\\.|\$[^$]*\$|[&%#_$^]/g;

function valueToTex({ name, value }: SourceField, isAscii: boolean): string {
  // A month is written as a standard string, which each style spells in its own way.
  if (name === 'month' && MONTHS.includes(value)) return value.slice(0, 3).toLowerCase();
  if (!isPrinted(name)) return `{${balanced(value)}}`;
  const tex = /[&%#_$^]/.test(value)
    ? value.replace(BARE, (found) => (found.length > 1 ? found : escapeTex(found)))
    : value;
  return `{${balanced(isAscii ? toAscii(tex, isNameList(name)) : tex)}}`;
}

/** What a file needs besides its entries. It goes last, for only then is it known. */
class Appendix {
  private readonly preambles = new Set<string>();
  private readonly definitions = new Set<string>();
  private readonly comments = new Set<string>();
  private readonly trees = new Set<string>();
  private readonly groups = new Set<string>();

  take({ name, value }: SourceField): void {
    const text = detached(value);
    if (name === '@preamble') this.preambles.add(text);
    else if (name === '@macro') this.definitions.add(text);
    else (text.startsWith(GROUPING) ? this.trees : this.comments).add(text);
  }

  notice(entry: string, { groups }: Work): void {
    for (const group of groups) if (!this.groups.has(group)) this.groups.add(detached(group));
    if (!entry.includes('\\')) return;
    for (const command of entry.match(/\\[a-zA-Z]+/g) ?? []) {
      const definition = DEFINITIONS.get(command.slice(1));
      if (definition) this.definitions.add(definition);
    }
  }

  *blocks(): Generator<string> {
    for (const tex of [...this.preambles, ...this.definitions]) yield `@preamble{{${balanced(tex)}}}\n`;
    const hasOldTree = [...this.comments].some((comment) => comment.startsWith('jabref-meta: groupstree'));
    const tree = groupTree(this.trees, hasOldTree ? [] : this.groups);
    for (const text of tree ? [...this.comments, tree] : this.comments)
      yield `@Comment{${balanced(text)}${text.includes('\n') ? '\n' : ''}}\n`;
  }
}

type Records = () => Iterable<string>;

function* writeEntries(
  works: Iterable<Work>,
  again: Records | undefined,
  isBiblatex: boolean,
): Generator<string> {
  const keyOf = uniqueKeys();
  const appendix = new Appendix();
  // Those of the entry in hand.
  const macros = new Map<string, Macro>();
  const notations = [bibtexNotation(macros, false), bibtexNotation(macros, true)] as const;
  let parentOf: ParentOf | undefined;

  function fieldsOf(work: Work): SourceField[] {
    const kept = spellingsOf(work, BIBTEX_LINES);
    const wasBiblatex = kept.choices.includes(BIBLATEX);
    if (macros.size > 0) macros.clear();
    for (const { name, value } of kept.fields)
      if (name === '@macro') for (const [command, macro] of macrosIn(value)) macros.set(command, macro);
    const spellings = isBiblatex && !wasBiblatex ? asBiblatex(kept, work) : kept;
    return entryFields(notations[wasBiblatex ? 1 : 0], work, spellings);
  }

  /** A child leaves out what it inherited and its parent still says. Without the parent, it has all and no `crossref`. */
  function asChild(fields: SourceField[], key: string): SourceField[] {
    const parent = parentOf?.(key);
    if (again && !parent) return fields.filter(({ name }) => name !== PARENT);
    const inherited = fields.find(({ name }) => name === INHERITED)?.value.split(' ') ?? [];
    const isParents = ({ name, value }: SourceField): boolean => {
      const same = parent?.[name] ?? parent?.[name.replace(/^(?:book|main|journal)(?=.*title)/, '')] ?? '';
      return !parent || same === value || notations[1].isSame(name, same, value);
    };
    return fields.filter((field) => !(inherited.includes(field.name) && isParents(field)));
  }

  function entryOf(work: Work, fields: SourceField[]): string {
    const parent = fields.find(({ name }) => name === PARENT);
    let [type, key, lines] = ['misc', '', ''];
    for (const field of parent ? asChild(fields, parent.value) : fields) {
      const { name, value } = field;
      if (name[0] !== '@') lines += `,\n  ${name} = ${valueToTex(field, !isBiblatex)}`;
      else if (name === TYPE) type = value.replace(/\W/g, '') || type;
      else if (name === KEY) key = balanced(value).replace(/[,=]/g, '-');
      else if (name === PARENT) lines += `,\n  crossref = {${balanced(value)}}`;
      else if (name !== INHERITED) appendix.take(field);
    }
    const entry = `@${type}{${keyOf(work, key)}${lines || ','}\n}\n`;
    appendix.notice(entry, work);
    return entry;
  }

  let gap = '';
  for (const work of works) {
    let fields = fieldsOf(work);
    if (again && !parentOf && fields.some(({ name }) => name === PARENT)) {
      parentOf = yield* parentsAmong(again, (record) => fieldsOf(readWork(record)));
      // That has left other entries' macros in hand.
      fields = fieldsOf(work);
    }
    yield gap + entryOf(work, fields);
    gap = '\n';
  }
  for (const block of appendix.blocks()) yield `\n${block}`;
}

export const writeBibtex = (works: Iterable<Work>, again?: Records): Iterable<string> =>
  writeEntries(works, again, false);
export const writeBiblatex = (works: Iterable<Work>, again?: Records): Iterable<string> =>
  writeEntries(works, again, true);
