import type { Dice } from './dice.ts';

const USUAL_LABELS = [
  "A.n ', ' D.y%a*",
  "@ ' ' D.y%a*",
  "@<', '>D.y%a*",
  "(A.n|Q)<' '>(D.y|D)",
  '<>D.y%a',
  'A.n+3D.y-2%a',
  '@',
  '%1',
  'D.+yD.y%a*D.-y',
];
const SUFFIXES = '.l .u .c .r .a .y .+y .-y .n .n * +1 +2 +3 -1 -2 -4 +0 -0'.split(' ');

function expression(dice: Dice, depth: number): string {
  const inner = () => expression(dice, depth - 1);
  if (depth <= 0 || dice.chance(20)) {
    return dice.either(
      () => dice.pick('AAADDTLQEXPB') + dice.maybe(20, dice.pick('0123')),
      () => dice.pick('AADT'),
      () => dice.pick(["'-'", "', '", "''", "'x-'", "' '", '@', '@']),
      () => `%${dice.pick(['a', 'a', 'A', 'i', 'I', '1', '0', '08', '398'])}`,
    );
  }
  return dice.either(
    () => inner() + dice.pick(SUFFIXES),
    () => inner() + dice.pick(SUFFIXES),
    () => inner() + dice.pick(['', ' ']) + inner(),
    () => inner() + dice.pick('|&~') + inner(),
    () => `${inner()}?${dice.maybe(85, inner())}:${inner()}`,
    () => `(${dice.maybe(95, inner())})${dice.maybe(50, dice.pick(SUFFIXES))}`,
    () => `${inner()}<${dice.maybe(70, inner())}>${inner()}`,
  );
}

/** Now and then with a character added or lost. */
function label(dice: Dice) {
  if (dice.chance(35)) return dice.pick(USUAL_LABELS);
  const text = expression(dice, 3);
  if (dice.chance(88)) return text;
  const at = dice.below(text.length);
  return (
    text.slice(0, at) + dice.maybe(70, dice.pick("()<>?:|~.+-%'xb2 \t$")) + text.slice(at + dice.below(2))
  );
}

export function sortKeys(dice: Dice) {
  if (dice.chance(40)) return `A+${dice.pick(['', 'D', 'T', 'DT'])}`;
  return dice.some(1, 3, () => dice.pick('AADTEQJBLX.') + dice.maybe(30, dice.pick('+0123'))).join('');
}

export function fieldList(dice: Dice) {
  return dice.some(1, 3, () => dice.pick('AAAETJQDXYLP')).join('');
}

const quoted = (text: string) => `"${text.replaceAll('"', '""')}"`;
const SWITCHES = 'accumulate compatible default-database label-in-reference label-in-text move-punctuation';
const UNDONE = `${SWITCHES} abbreviate abbreviate-label-ranges annotate date-as-label discard et-al reverse search-ignore search-truncate short-label sort sort-adjacent-labels label capitalize`;

function command(dice: Dice, files: { databases: string[]; included?: string }) {
  const text = () =>
    dice.pick(['""', '" "', '.', '". "', '"; "', '[', ']', '\\(en', '" & "', '"a""b"', '"#"']);
  const texts = (min: number, max: number) => dice.some(min, max, text).join(' ');
  return dice.either(
    () => `label ${quoted(label(dice))}`,
    () => `label ${quoted(label(dice))}`,
    () => `label ${quoted(label(dice))}`,
    () => `${dice.pick(['short-label', 'short-label', 'date-as-label'])} ${quoted(label(dice))}`,
    () => `sort ${dice.maybe(95, sortKeys(dice))}`,
    () => `sort ${sortKeys(dice)}`,
    () => dice.pick(SWITCHES.split(' ')),
    () => `no-${dice.pick(UNDONE.split(' '))}`,
    () => 'sort-adjacent-labels',
    () => `abbreviate-label-ranges ${texts(0, 1)}`,
    () => `abbreviate ${fieldList(dice)} ${texts(0, 4)}`,
    () =>
      `reverse ${dice.some(1, 3, () => dice.pick('AAEQT') + dice.maybe(50, dice.pick('0122+'))).join('')}`,
    () => `${dice.pick(['capitalize', 'discard', 'search-ignore'])} ${dice.maybe(90, fieldList(dice))}`,
    () => `annotate ${dice.pick(['', 'X', 'T PP', 'O ""', 'A', 'D', 'P'])}`,
    () => `et-al ${text()} ${dice.pick('0112')} ${dice.pick('02345')}`,
    () => `join-authors ${texts(2, 3)}`,
    () => `bracket-label ${texts(3, 3)}`,
    () =>
      dice.either(
        () => `separate-label-second-parts ${text()}`,
        () =>
          `articles ${dice.some(0, 3, () => dice.pick(['The', 'tide', 'of', 'a', '""', 'why?'])).join(' ')}`,
        () => `search-truncate ${dice.pick(['', '0', '1', '3', '9', '-1', 'x'])}`,
        () => `database ${dice.pick([...files.databases, 'absent'])}`,
        () => `include ${files.included ?? 'absent'}`,
        () =>
          dice.pick([
            'label',
            'label A D',
            'frob',
            'et-al x y 1',
            'annotate XY',
            'capitalize 1',
            '"sort',
            '""',
          ]),
      ),
  );
}

/** Commands that matter only together, and so would seldom meet by chance. */
function style(dice: Dice) {
  return [
    dice.maybe(80, `sort A+${dice.pick(['', 'D', 'T'])}\n`),
    `label ${quoted(dice.pick(USUAL_LABELS))}\n`,
    dice.maybe(30, `short-label ${quoted(dice.pick(USUAL_LABELS))}\n`),
    dice.maybe(40, `et-al " etc" ${dice.pick('0112')} ${dice.pick('0234')}\n`),
    dice.maybe(50, 'sort-adjacent-labels\n'),
    dice.maybe(30, 'abbreviate-label-ranges\n'),
  ].join('');
}

/** The lines of a block of commands, with comments, semicolons and continued lines. */
export function commands(dice: Dice, files: { databases: string[]; included?: string }) {
  const lines = dice.some(0, 7, () => {
    const text = command(dice, files);
    const at = dice.below(text.length);
    const continued = dice.chance(4) ? `${text.slice(0, at)}\\\n${text.slice(at)}` : text;
    return (
      dice.maybe(5, '\t') + continued + dice.pick(['\n', '\n', '\n', '\n', ';', ' ; ', ' # note; sort \\\n'])
    );
  });
  return `${dice.maybe(40, style(dice))}${lines.join('')}\n`;
}
