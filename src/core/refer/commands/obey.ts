import { InputError } from '../../diagnostic.ts';
import { type Location, type Passage, PassageMap, passageOf } from '../document/location.ts';
import type { Document } from '../job.ts';
import { type Expression, parseLabel } from '../labels/label-syntax.ts';
import type { Reporter } from '../reporter.ts';
import type { Settings } from '../settings.ts';
import { type Actions, COMMANDS, type CommandSpec } from './r1-commands.ts';
import { splitCommands, type Word } from './syntax.ts';

/** What commands act on. */
export interface Commanded {
  settings: Settings;
  reporter: Reporter;
  onCommand?(name: string, where: Location): void;
  /** The actions of a command that stands at `where`. */
  actionsAt(where: Location): Omit<Actions, 'expression'>;
}

const ARGUMENT_KINDS: Readonly<Record<string, [pattern: RegExp, description: string]>> = {
  field: [/^[A-Za-z]$/, "a field's letter"],
  fields: [/^[A-Za-z]*$/, 'letters of fields'],
  m: [/^\s*[-+]?\d+$/, 'a whole number'],
  n: [/^\s*[-+]?\d+$/, 'a whole number'],
};

function findCommand(name: string): CommandSpec | undefined {
  const spec = COMMANDS.find(
    (command) => command.name === name || (command.undo && `no-${command.name}` === name),
  );
  if (!spec?.undo || spec.name === name) return spec;
  const { undo, help } = spec;
  return { name, usage: '', help, set: (_, settings) => undo(settings) };
}

/** What is wrong with a command's arguments, and the word to blame. */
function misuse(spec: CommandSpec, name: Word, args: readonly Word[]): [string, Word] | undefined {
  const wanted = spec.usage.split(' ').filter(Boolean);
  const extra = spec.usage.includes('...') ? undefined : args[wanted.length];
  const usage = `write '${[spec.name, ...wanted].join(' ')}'`;
  if (extra) return [`too many arguments; ${usage}, with quotes around one that has spaces`, extra];
  if (wanted[args.length]?.startsWith('[') === false) return [`an argument is missing; ${usage}`, name];
  for (const [index, word] of args.entries()) {
    const kind = ARGUMENT_KINDS[wanted[index]?.replace(/[[\]]/g, '') ?? ''];
    if (kind && !kind[0].test(word.text))
      return [`${spec.name} takes ${kind[1]} here, not '${word.text}'`, word];
  }
  return undefined;
}

function expressionOf(word: Word, map: PassageMap, reporter: Reporter): Expression | undefined {
  const { expression, fault } = parseLabel(word.text);
  if (!fault) return expression;
  const from = word.offsets[fault.from] ?? word.from;
  const where = map.locate(from, fault.to > fault.from ? (word.offsets[fault.to - 1] ?? from) + 1 : word.to);
  const message = `bad label expression: ${fault.message}`;
  if (fault.code === 'label-too-deep') throw new InputError(fault.code, message, where);
  reporter.error(fault.code, message, where);
  return expression;
}

/** A style's commands, which may have `.R1` and `.R2` around them. */
export function stylePassage({ name, text }: Document): Passage {
  return passageOf(name, text.replace(/^\.R[12]\b.*/gm, ''));
}

/** Obeys commands. A bad one is reported and passed over. */
export function obey(passage: Passage, { settings, reporter, actionsAt, onCommand }: Commanded): void {
  const map = new PassageMap(passage);
  for (const [name, ...args] of splitCommands(passage.text)) {
    const spec = findCommand(name.text);
    if (!spec) {
      reporter.error('unknown-command', `there is no command '${name.text}'`, map.locate(name.from, name.to));
      continue;
    }
    const fault = misuse(spec, name, args);
    if (fault) {
      reporter.error('bad-command', fault[0], map.locate(fault[1].from, fault[1].to));
      continue;
    }
    const actions: Actions = {
      ...actionsAt(map.locate(name.from, (args.at(-1) ?? name).to)),
      expression: () => args[0] && expressionOf(args[0], map, reporter),
    };
    const texts = args.map((word) => word.text);
    Object.assign(settings, spec.set?.(texts, settings, actions));
    spec.act?.(texts, actions);
    onCommand?.(name.text, map.locate(name.from, name.to));
  }
}
