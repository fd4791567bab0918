// The commands of an `.R1` block. To add one, add a row to `COMMANDS`, and what it sets to `Settings`. The row also
// checks its arguments, and gives the editor its completion and help.

import type { Expression } from '../labels/label-syntax.ts';
import { changeCase } from '../references/tokens.ts';
import { fieldCounts, type Settings, sorting } from '../settings.ts';

/** What a command can do besides change settings. */
export interface Actions {
  /** Parses the command's argument as a label expression, and reports its faults. */
  expression(): Expression | undefined;
  addDatabases(names: readonly string[]): void;
  writeBibliography(names: readonly string[]): void;
  include(name: string): void;
}

type Change = Partial<Settings>;

export interface CommandSpec {
  name: string;
  /**
   * Its arguments, as the manual writes them: `[optional]`, `repeated...`. They are checked by their names:
   * `field` is one letter, `fields` any letters, and `m` and `n` are integers.
   */
  usage: string;
  help: string;
  /** What it sets. */
  set?(args: readonly string[], settings: Settings, actions: Actions): Change | undefined;
  /** What else it does. */
  act?(args: readonly string[], actions: Actions): void;
  /** What its `no-` form sets, if it has one. */
  undo?(settings: Settings): Change;
}

type Switch = { [Key in keyof Settings]: Settings[Key] extends boolean ? Key : never }[keyof Settings];

function toggle(name: string, key: Switch, help: string): CommandSpec {
  return { name, usage: '', help, set: () => ({ [key]: true }), undo: () => ({ [key]: false }) };
}

/** Stands for "never truncate": longer than any word. */
const WHOLE_WORDS = 2 ** 30;

export const COMMANDS: readonly CommandSpec[] = [
  {
    name: 'abbreviate',
    usage: 'fields [before-initial] [before-last-name] [before-other] [before-hyphen]',
    help: 'Cut the given names in these fields to initials.',
    set: ([abbreviate, initial = '. ', lastName = '. ', other = '. ', hyphen = '.']) => ({
      abbreviate,
      initialEndings: { initial, lastName, other, hyphen },
    }),
    undo: () => ({ abbreviate: '' }),
  },
  {
    name: 'abbreviate-label-ranges',
    usage: '[dash]',
    help: 'Write three or more adjacent labels of consecutive references as a range: 3-6.',
    set: ([rangeDash = '-']) => ({ rangeDash }),
    undo: () => ({ rangeDash: undefined }),
  },
  toggle('accumulate', 'accumulate', 'Collect references until $LIST$, the next .R1 or the end.'),
  {
    name: 'annotate',
    usage: '[field] [macro]',
    help: 'Write a field (X) after each reference, as a paragraph that a macro (AP) starts.',
    set: ([field = 'X', macro = 'AP']) => ({ annotation: { field, macro } }),
    undo: () => ({ annotation: undefined }),
  },
  {
    name: 'articles',
    usage: '[word...]',
    help: 'Pass over these words at the start of a title when sorting (the, a, an).',
    set: (words) => ({ articles: words.map((word) => changeCase(word, 'lower')) }),
  },
  {
    name: 'bibliography',
    usage: 'file...',
    help: 'Write out every record of these databases.',
    act: (names, actions) => actions.writeBibliography(names),
  },
  {
    name: 'bracket-label',
    usage: 'open close between',
    help: 'Set what surrounds a label in the text, and what separates adjacent labels.',
    set: ([open = '', close = '', between = '']) => ({ brackets: { open, close, between } }),
  },
  {
    name: 'capitalize',
    usage: '[fields]',
    help: 'Write these fields in caps and small caps.',
    set: ([capitalize = '']) => ({ capitalize }),
  },
  toggle('compatible', 'compatible', 'Recognise .R1 and .R2 even with more characters right after them.'),
  {
    name: 'database',
    usage: 'file...',
    help: 'Search these databases.',
    act: (names, actions) => actions.addDatabases(names),
  },
  {
    name: 'date-as-label',
    usage: 'expression',
    help: 'Replace the date of each reference by a label expression, such as D.y%a*.',
    set: (_, { dateLabel }, actions) => ({ dateLabel: actions.expression() ?? dateLabel }),
    undo: () => ({ dateLabel: undefined }),
  },
  toggle('default-database', 'defaultDatabase', 'Search the default database.'),
  {
    name: 'discard',
    usage: '[fields]',
    help: 'Leave these fields out (XYZ). As in GNU refer, this also turns on accumulate.',
    set: ([discard = 'XYZ']) => ({ discard, accumulate: true }),
    undo: () => ({ discard: '' }),
  },
  {
    name: 'et-al',
    usage: 'text m n',
    help: 'In @, let the text stand for m or more authors, when there are n or more in all.',
    set: ([text = '', m, n]) => ({ etAl: { text, minOmitted: Number(m), minTotal: Number(n) } }),
    undo: () => ({ etAl: undefined }),
  },
  {
    name: 'include',
    usage: 'file',
    help: 'Obey the commands in a file.',
    act: ([name = ''], actions) => actions.include(name),
  },
  {
    name: 'join-authors',
    usage: 'between-two [between-many] [before-last]',
    help: 'Set what joins two names, the earlier ones of more, and the last of more.',
    set: ([two = '', many = two, last = two]) => ({ joints: { two, many, last } }),
  },
  {
    name: 'label',
    usage: 'expression',
    help: "Set the label expression, such as A.n ' ' D.y%a*.",
    set: (_, { label }, actions) => ({ label: actions.expression() ?? label }),
  },
  toggle('label-in-reference', 'labelInReference', "Give the macros each reference's label, as [F."),
  toggle('label-in-text', 'labelInText', 'Put a label in the text for each citation.'),
  toggle(
    'move-punctuation',
    'movePunctuation',
    'Move a mark of punctuation from before a label to after it.',
  ),
  {
    name: 'reverse',
    usage: 'list',
    help: 'Write names last name first: A for every author, A1 for the first.',
    set: ([list = '']) => ({ reverse: fieldCounts(list, Number.POSITIVE_INFINITY) }),
    undo: () => ({ reverse: [] }),
  },
  {
    name: 'search-ignore',
    usage: '[fields]',
    help: 'Do not search these fields (XYZ).',
    set: ([ignore = 'XYZ'], { search }) => ({ search: { ...search, ignore } }),
    undo: ({ search }) => ({ search: { ...search, ignore: '' } }),
  },
  {
    name: 'search-truncate',
    usage: '[n]',
    help: 'Let a keyword of n or more characters (6) match the start of a word.',
    set: ([n = '6'], { search }) => ({
      search: { ...search, truncate: Number(n) <= 0 ? WHOLE_WORDS : Number(n) },
    }),
    undo: ({ search }) => ({ search: { ...search, truncate: WHOLE_WORDS } }),
  },
  {
    name: 'separate-label-second-parts',
    usage: 'text',
    help: 'Set what separates the second parts of merged two-part labels.',
    set: ([betweenSecondParts]) => ({ betweenSecondParts }),
  },
  {
    name: 'short-label',
    usage: 'expression',
    help: 'Set the label expression for citations with the # flag, such as D.y.',
    set: (_, { shortLabel }, actions) => ({ shortLabel: actions.expression() ?? shortLabel }),
    undo: () => ({ shortLabel: undefined }),
  },
  {
    name: 'sort',
    usage: '[keys]',
    help: 'Accumulate and sort by these fields (AD): A+ is all authors, A2 two, and . the label.',
    set: ([keys = 'AD']) => sorting(keys),
    undo: () => ({ sort: [], sortsByAuthors: false }),
  },
  toggle('sort-adjacent-labels', 'sortAdjacentLabels', 'Put adjacent labels in the order of the list.'),
];
