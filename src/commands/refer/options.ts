import { type Expression, parseLabel } from '../../core/refer/labels/label-syntax.ts';
import { DIALECTS, defaultSettings, fieldCounts, type Settings, sorting } from '../../core/refer/settings.ts';
import { CSL_OPTIONS, checkCslFlags } from '../csl-options.ts';
import { type Arguments, type OptionSpec, UsageError } from '../options.ts';

interface ReferOption extends OptionSpec {
  /** What its value must look like, and how to say so. */
  form?: readonly [pattern: RegExp, description: string];
  set?(value: string, settings: Settings): Partial<Settings>;
}

function labelled(source: string): { label: Expression } {
  return { label: parseLabel(source).expression as Expression };
}

function authorDate(lengths: string, { dialect }: Settings): Partial<Settings> {
  const [name, year] = lengths.split(',');
  const author = dialect === 'gnu' ? 'A.n' : '(A|Q).n';
  return labelled(`${author}${name ? `+${name}` : ''}D.y${year ? `-${year}` : ''}%a`);
}

/** The older refers fall back on author and year where the field is missing. */
function keyed(field: string, { dialect }: Settings): Partial<Settings> {
  return labelled(`${field || 'L'}~%a${dialect === 'gnu' ? '' : '|(A|Q).nD.y'}`);
}

function bibliographyOnly(value: string): Partial<Settings> {
  const annotation = { field: value.charAt(0) || 'X', macro: value.slice(2) || 'AP' };
  return { bibliographyOnly: true, labelInReference: false, labelInText: false, annotation };
}

const TABLE: readonly ReferOption[] = [
  {
    flag: '-a',
    value: 'N',
    optional: true,
    help: 'write the first N authors (default all) last name first',
    form: [/^\d*$/, 'a number'],
    set: (count) => ({ reverse: fieldCounts(`A${count}`, Number.POSITIVE_INFINITY) }),
  },
  {
    flag: '-b',
    help: 'put no labels in the text or in the references',
    set: () => ({ labelInText: false, labelInReference: false }),
  },
  {
    flag: '-B',
    value: 'FIELD.MACRO',
    optional: true,
    attached: /^[^.]\..+/,
    help: 'the files are databases: write them out whole, with annotations (default X.AP)',
    set: bibliographyOnly,
  },
  {
    flag: '-c',
    value: 'FIELDS',
    optional: true,
    help: 'write these fields in caps and small caps',
    set: (capitalize) => ({ capitalize }),
  },
  {
    flag: '-C',
    help: 'recognise .R1 and .R2 even with more characters right after them',
    set: () => ({ compatible: true }),
  },
  { flag: '-e', help: 'collect references until $LIST$ or the end', set: () => ({ accumulate: true }) },
  {
    flag: '-f',
    value: 'N',
    help: 'number references from N',
    form: [/^\d+$/, 'a number'],
    set: (first) => labelled(`%${first}`),
  },
  {
    flag: '-i',
    value: 'FIELDS',
    optional: true,
    help: 'do not search these fields (without -i, XYZ)',
    set: (ignore, { search }) => ({ search: { ...search, ignore } }),
  },
  {
    flag: '-k',
    value: 'FIELD',
    optional: true,
    attached: /^[A-Za-z]/,
    help: 'take labels from this field (default L); a final - becomes a, b, ...',
    set: keyed,
  },
  {
    flag: '-l',
    value: 'M,N',
    optional: true,
    help: 'label as Kernighan1975a, with M letters of the name and N digits of the year',
    form: [/^\d*(,\d*)?$/, 'numbers, as in -l3,2'],
    set: authorDate,
  },
  { flag: '-n', help: 'do not search the default database', set: () => ({ defaultDatabase: false }) },
  {
    flag: '-p',
    value: 'FILE',
    help: 'search this database; may be repeated',
    set: (name, { databases }) => ({ databases: [...databases, name] }),
  },
  { flag: '-P', help: 'move punctuation after the label', set: () => ({ movePunctuation: true }) },
  { flag: '-R', help: 'take .R1 and .R2 for text', set: () => ({ readsCommands: false }) },
  {
    flag: '-s',
    value: 'KEYS',
    optional: true,
    help: 'collect references and sort them by these fields (default AD)',
    set: (keys) => sorting(keys || 'AD'),
  },
  {
    flag: '-S',
    help: 'label as (Kernighan, 1975)',
    set: () => ({ ...labelled("(A.n|Q) ', ' (D.y|D)"), brackets: { open: ' (', close: ')', between: '; ' } }),
  },
  {
    flag: '-t',
    value: 'N',
    help: 'a keyword of N or more characters (default 6) may be the start of a word',
    form: [/^\d+$/, 'a number'],
    set: (length, { search }) => ({ search: { ...search, truncate: Math.max(Number(length), 1) } }),
  },
  { flag: '-v', help: 'print the version' },
  { flag: '--version', help: 'the same as -v' },
  { flag: '--dialect', value: 'gnu|bsd|v7', help: 'whose output to write (default gnu)' },
  { flag: '--strict', help: 'exit 1 on an unresolved or ambiguous citation' },
  { flag: '--soelim', help: 'read the files that .so names', set: () => ({ soelim: true }) },
  { flag: '--cited', value: 'FILE', help: 'also write the records cited, as a database' },
  {
    flag: '--style',
    value: 'NAME',
    help: 'follow a built-in style or a macro file, and write its macros first',
  },
  ...CSL_OPTIONS,
  { flag: '--ascii', help: 'write what is not ASCII as \\[uXXXX], for groff without preconv' },
];

export const REFER_OPTIONS: readonly OptionSpec[] = TABLE;

/** The settings that flags give. Throws a `UsageError` for a bad value. */
export function settingsOf(args: Arguments): Settings {
  const dialect = DIALECTS.find((name) => name === (args.value('--dialect') ?? 'gnu'));
  if (!dialect) throw new UsageError(`--dialect takes one of ${DIALECTS.join(', ')}`);
  checkCslFlags(args);
  const settings = defaultSettings(dialect);
  for (const { flag, value } of args.options) {
    const { form, set } = TABLE.find((option) => option.flag === flag) ?? {};
    if (form && !form[0].test(value)) throw new UsageError(`${flag} takes ${form[1]}, not '${value}'`);
    Object.assign(settings, set?.(value, settings));
  }
  // The older refers put sorted numbers in order, and run them together: 1-4.
  const condenses = dialect !== 'gnu' && settings.sort.length > 0 && settings.label.kind === 'serial';
  return condenses ? { ...settings, sortAdjacentLabels: true, rangeDash: '-' } : settings;
}
