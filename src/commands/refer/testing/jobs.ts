import { commands, fieldList, sortKeys } from './commands.ts';
import { Dice } from './dice.ts';
import { fields, recordMaker, scraps } from './records.ts';

// Seeded jobs on which we must write what GNU refer writes. docs/differences.md says what is left out, and why.

export interface Job {
  argv: string[];
  files: Record<string, string>;
  input: string;
  env: Record<string, string>;
}

interface World {
  dice: Dice;
  /** How often, in percent, a field or line is a strange one. */
  oddness: number;
  record(): string;
  databases: string[];
  keys: string[];
  /** A number that no other call gives. */
  unique(): number;
}

function database({ dice, record, keys, unique, oddness }: World) {
  const records = dice.some(1, 6, () => {
    keys.push(`key${unique()}x`);
    return `${dice.maybe(oddness / 3, dice.pick(['A remark\n', '# 5% off\n\n', ' %T Indented\n']))}${record()}%K ${keys.at(-1)}\n`;
  });
  const text = records.map((item) => item + dice.pick(['\n', '\n', '\n', '\n\n', ' \n', '\t\n'])).join('');
  return dice.chance(50) ? text : text.trimEnd() + dice.maybe(70, '\n');
}

function citation({ dice, record, keys, unique, oddness }: World) {
  const flags = dice.maybe(25, dice.pick(['#', '# ', '[', ']', '[] ', '#[]\n', ' ', '*!', '\n']));
  const text = () => dice.maybe(12, dice.pick([' (', ')', ', p. 4', ' ', 'see ', '\\&']));
  const roll = dice.below(100);
  let body = `${dice.pick(keys)}\n`;
  if (roll < 10) body = `${flags && '\n'}${record()}%N ${unique()}\n`;
  else if (roll < 18)
    body += fields(
      dice,
      dice.some(1, 3, () => dice.pick('PPAATDOEX')),
      oddness,
    );
  else if (roll < 24)
    body = `${dice.pick(['fenwick', 'tide salt', 'MARSH\n1975', 'harbou', 'harb', 'nowhere'])}\n`;
  else if (roll < 26) body = dice.pick(['', '\n', '$LIST$ x\n', 'nowhere\n%T Kept\n']);
  return `.[${text()}\n${flags}${body || (flags && '\n')}.]${text()}\n`;
}

function textLine({ dice, oddness }: World) {
  if (dice.chance(oddness)) return `x${scraps(dice)}\n`;
  return `${dice.pick(['Text', 'ends.', 'pause,', 'why?!', '.PP', '', 'dot\\.', '.]', '.R2', '.so absent', '. [', "'["])}\n`;
}

function block(world: World) {
  const { dice, databases } = world;
  const last = dice.maybe(10, `bibliography ${dice.some(1, 2, () => dice.pick(databases)).join(' ')}\n`);
  const body = commands(dice, { databases, included: 'style' }) + last;
  return `.R1${dice.maybe(6, dice.pick([' x', 'x', '\t']))}\n${body}.R2${dice.maybe(6, ' x')}\n`;
}

function document(world: World) {
  const { dice } = world;
  const cited = () => textLine(world) + dice.some(1, dice.pick([1, 3, 7]), () => citation(world)).join('');
  const rarer = () =>
    dice.either(
      () => citation(world),
      () => block(world),
      () => `.[\n${dice.pick(['$LIST$', '$LIST$', ' $LIST$ ', '\n$LIST$\n'])}\n.]\n`,
      () =>
        `.lf${dice.pick([' 20', ' 7 other.ms', '  3  a/b ', ' 0', ' 5 x y', ' x', '', '9', ' 4x', '\t6', ' 6\tx', ' 8 x\t', ' -1', ' 007', ' 2 a\\b'])}\n`,
    );
  const pieces = dice.some(1, 7, () => dice.either(cited, cited, () => textLine(world), rarer));
  const text = dice.maybe(75, block(world)) + pieces.join('');
  return dice.chance(92)
    ? text
    : text + dice.pick(['last', `.[\n${dice.pick(world.keys)}\n`, '.R1\nsort\n', '.[\n']);
}

function flag(dice: Dice) {
  return dice.either(
    () => `-${dice.some(1, 2, () => dice.pick('bCeeePPSSnR')).join('')}`,
    () => '-e',
    () => `-a${dice.pick(['', '0', '1', '2'])}`,
    () => `-${dice.pick('ci')}${dice.maybe(90, fieldList(dice))}`,
    () => dice.pick(['-f23', '-f007', '-k', '-kT', '-kLe', '-eP', '-Pl']),
    () => `-l${dice.pick(['', '3', ',2', '3,2', '0,9', '4,'])}`,
    () => `-s${dice.maybe(80, sortKeys(dice))}`,
  );
}

export function generateJob(seed: number): Job {
  const dice = new Dice(seed);
  const oddness = dice.pick([0, 0, 5, 15, 40]);
  let count = 0;
  const databases = dice.some(1, 3, (at) => `db${at}`);
  const world = {
    dice,
    oddness,
    record: recordMaker(dice, oddness),
    databases,
    keys: [],
    unique: () => ++count,
  };
  const files = Object.fromEntries(databases.map((name) => [name, database(world)]));
  files.style = commands(dice, { databases });
  const env: Job['env'] = dice.chance(15) ? { REFER: dice.pick(databases) } : {};
  const argv = dice.some(0, 3, () => flag(dice));
  if (dice.chance(5))
    return { argv: [...argv, dice.pick(['-B', '-BT.PP']), ...databases], files, input: '', env };
  for (const name of databases) if (dice.chance(92)) argv.push(...dice.pick([['-p', name], [`-p${name}`]]));
  const names = dice.some(dice.chance(90) ? 1 : 0, dice.pick([1, 1, 3]), (at) => `doc${at}`);
  for (const name of names) files[name] = document(world);
  if (names.length > 0 && dice.chance(8)) names.splice(dice.below(2), 0, dice.pick(['-', '-', 'absent']));
  return {
    argv: [...argv, ...names],
    files,
    input: names.length === 0 || names.includes('-') ? document(world) : '',
    env,
  };
}
