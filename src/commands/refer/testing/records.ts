import type { Dice } from './dice.ts';

const list = (text: string) => text.split('|');

const GIVEN = list(
  String.raw`Ada|Bo|A.|B. C.|B.C.|Ada B.|Jean-Paul|Jean-luc|J.-P.|E\*'mile|\('Eve|Ada van|de|Li\ Na|McKay|\fBIan\fP`,
);
const FAMILY = list(
  String.raw`Fenwick|Fenwick|Marsh|Marsh|Wu|Dale|O'Neil|Mo\*:ller|M\(:oller|Moller|de\0Vries|Van\ Dyke|St.John|Abbot-Lee|\*(Thor|wu`,
);
const WORDS = list(
  String.raw`The|the|A|An|Tide|Tides|Salt|Roads|of|Harbour|Notes|U\s-2NIX\s0|\fIon\fP|re-entry|II|3|"Buoys"|Why?|end.|caf\('e|\(em`,
);
const DATES = list(
  '1975|1975|2001|2001|March 1975|3 Mar. 1975|Sept 12, 2001|1975-03-04|in press|75|12|c. 850|Spring 2001|May 32|2001a|19751',
);
const SCRAPS = [
  ...'aAbZz019 .,-;:?!"\'()%#\t\b\x01',
  ' ',
  ' ',
  ...list(
    String.raw`Ab|cd|\*'|\*:|\*v|\*[^]|\(:o|\(:O|\['e]|\(ss|\*8|\*(ae|\(AE|\(Tp|\(-D|\[Sd]|\*q|\*3|\(hy|\(en|\(em|\-|\ |\0|\&|\e|\\|\.|\,|\fI|\f(CW|\f[B]|\s-2|\[u00E9]|\*(xx|\n(yy|\[|\(|\*|\f|jan|May|1999|31|32|007`,
  ),
  '\\',
];

/** Text that nobody would write, from the characters and escapes that refer treats specially. */
export function scraps(dice: Dice) {
  return dice.some(1, 7, () => dice.pick(SCRAPS)).join('');
}

function name(dice: Dice) {
  const suffix = dice.maybe(10, dice.pick([', Jr.', ', III', ',Ed', ' , x', ',']));
  return `${dice.maybe(90, `${dice.pick(GIVEN)} `)}${dice.pick(FAMILY)}${suffix}`;
}

function phrase(dice: Dice) {
  return dice
    .some(1, 4, () => dice.pick(WORDS))
    .join(dice.chance(90) ? ' ' : dice.pick(['\n', '  ', ' \n ']));
}

function value(dice: Dice, field: string, oddness: number) {
  if (dice.chance(oddness)) return scraps(dice);
  if (field === 'A' || field === 'E') return name(dice);
  if (field === 'D') return dice.pick(DATES);
  if (field === 'P') return dice.pick(['7', '7-13', '7\\-13', '7\\(en13', '7, 9']);
  if (field === 'L') return dice.pick(['Tide-', 'Tide-', 'Wu88', '-', 'Salt']);
  return phrase(dice);
}

function fieldLine(dice: Dice, field: string, text: string, oddness: number) {
  if (!dice.chance(oddness)) return `%${field} ${text}\n`;
  const start = `%${dice.maybe(30, '%')}${field}${dice.pick([' ', ' ', '', '  ', '\t', '\n', ' \n'])}`;
  return `${start}${dice.maybe(85, text)}${dice.pick(['', '', ' ', '\t', '\nmore', '\n.br', '\n%', '\n% x', '\n%%'])}\n`;
}

export function fields(dice: Dice, names: string[], oddness: number) {
  return names.map((field) => fieldLine(dice, field, value(dice, field, oddness), oddness)).join('');
}

/** Makes records whose lists of authors often begin alike, as `@` and `%a` need. */
export function recordMaker(dice: Dice, oddness: number) {
  const people = dice.some(2, 6, () => value(dice, 'A', oddness));
  const team = dice.some(5, 5, () => dice.pick(people));
  return () => {
    const authors = dice.some(dice.chance(85) ? 1 : 0, 5, (at) =>
      dice.chance(70) ? team[at] : dice.pick(people),
    );
    const others = [...'TDLQ'].filter((field) => dice.chance(field === 'Q' ? 25 : 80));
    others.push(...dice.some(0, 4, () => dice.pick('BCDEEEGIJMNOPPRTVXXYZFa1')));
    const lines = authors.map((author) => fieldLine(dice, 'A', author, oddness / 2));
    return lines.join('') + fields(dice, others, oddness);
  };
}
