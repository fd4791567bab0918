import { InputError } from '../../core/diagnostic.ts';
import { nextLine } from '../../core/records/scan.ts';
import { countLineEnds } from '../../core/text/bytes.ts';
import type { Command, Context } from '../command.ts';
import { helpText, toolTable } from '../help.ts';
import { type Arguments, UsageError } from '../options.ts';
import { forEachOperand } from '../read.ts';
import { loadTool, TOOL_NAMES } from '../registry.ts';

// What the Console has in place of a real shell's small programs.

function forEachInput(
  { operands }: Arguments,
  context: Context,
  act: (bytes: Uint8Array, name: string) => void,
): Promise<number> {
  return forEachOperand(operands, context, async (name) =>
    act(name === '-' ? await context.input.all() : context.files.read(name), name),
  );
}

const cat: Command = {
  name: 'cat',
  summary: 'Print files.',
  operands: '[file...]',
  options: [],
  run: (args, context) => forEachInput(args, context, (bytes) => context.write(bytes)),
};

const head: Command = {
  name: 'head',
  summary: 'Print the first lines of files.',
  operands: '[file...]',
  options: [{ flag: '-n', value: 'N', help: 'print N lines (default 10)' }],
  run: (args, context) =>
    forEachInput(args, context, (bytes) => {
      let end = 0;
      for (let lines = args.integer('-n') ?? 10; lines > 0 && end < bytes.length; lines--)
        end = nextLine(bytes, end);
      context.write(bytes.subarray(0, end));
    }),
};

const wc: Command = {
  name: 'wc',
  summary: 'Count lines and bytes.',
  operands: '[file...]',
  options: [
    { flag: '-l', help: 'only lines' },
    { flag: '-c', help: 'only bytes' },
  ],
  run: (args, context) =>
    forEachInput(args, context, (bytes, name) => {
      const wants = (flag: string): boolean => args.has(flag) || args.options.length === 0;
      const columns = [
        wants('-l') && countLineEnds(bytes),
        wants('-c') && bytes.length,
        name !== '-' && name,
      ];
      context.write(`${columns.filter((column) => column !== false).join(' ')}\n`);
    }),
};

const ls: Command = {
  name: 'ls',
  summary: 'List files.',
  operands: '[file...]',
  options: [{ flag: '-l', help: 'with their sizes in bytes' }],
  run: (args, context) =>
    forEachOperand(args.operands.length > 0 ? args.operands : ['.'], context, (operand) => {
      const { files } = context;
      const info = files.info(operand);
      if (!info) throw new InputError('unreadable-file', 'no such file in the library', { file: operand });
      for (const name of info.isDirectory ? files.list(operand) : [operand]) {
        const entry = info.isDirectory ? files.info(`${operand}/${name}`) : info;
        const size = entry?.isDirectory ? 'folder' : String(entry?.size);
        context.write(args.has('-l') ? `${size.padStart(10)}  ${name}\n` : `${name}\n`);
      }
    }),
};

const rm: Command = {
  name: 'rm',
  summary: 'Remove files. Undo brings them back.',
  operands: 'file...',
  options: [],
  run({ operands }, context) {
    if (operands.length === 0) throw new UsageError('name the files to remove');
    return forEachOperand(operands, context, (name) => context.files.remove(name));
  },
};

const cp: Command = {
  name: 'cp',
  summary: 'Copy a file.',
  operands: 'file copy',
  options: [],
  run({ operands: [from, to, more] }, { files }) {
    if (from === undefined || to === undefined || more !== undefined)
      throw new UsageError('name a file and its copy');
    files.write(to, files.read(from));
    return 0;
  },
};

const echo: Command = {
  name: 'echo',
  summary: 'Print a line.',
  operands: '[word...]',
  options: [],
  run({ operands }, context) {
    context.write(`${operands.join(' ')}\n`);
    return 0;
  },
};

const SYNTAX = `Join commands with |, ;, && and ||. Redirect with <, >, >>, 2> and 2>&1.
Quote with '…', "…" or \\. Match file names with *, ? and [a-z].
'help TOOL' lists a tool's options; 'clear' empties the screen.
`;

const help: Command = {
  name: 'help',
  summary: 'List the commands, or explain one.',
  operands: '[tool]',
  options: [],
  async run({ operands: [name] }, context) {
    const command = name === undefined ? undefined : await findCommand(name);
    if (name !== undefined && !command) throw new UsageError(`there is no command '${name}'`);
    const table = async (): Promise<string> => toolTable(await Promise.all(TOOL_NAMES.map(loadTool)));
    context.write(command ? helpText(command) : `${await table()}\n${toolTable(BUILTINS)}\n${SYNTAX}`);
    return 0;
  },
};

const BUILTINS: readonly Command[] = [ls, cat, head, wc, echo, cp, rm, help];

export const COMMAND_NAMES: readonly string[] = [...TOOL_NAMES, ...BUILTINS.map(({ name }) => name)];

export async function findCommand(name: string): Promise<Command | undefined> {
  return BUILTINS.find((builtin) => builtin.name === name) ?? loadTool(name);
}

/** The papers pipe into these. They are not here, so what they would have been given is passed on. */
export function standIn(name: string): Command | undefined {
  if (!/^(?:[gnt]roff|n?eqn|tbl|pic|col|lpr|more|less)$/.test(name)) return undefined;
  const message = 'this program is not in the Console, so its input is passed on as it is';
  return {
    ...cat,
    name,
    run(args, context) {
      context.report({ severity: 'note', code: 'not-here', message });
      return cat.run(args, context);
    },
  };
}
