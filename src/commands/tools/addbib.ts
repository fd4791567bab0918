import { diagnosticOf } from '../../core/diagnostic.ts';
import { parsePrompts, promptsFor } from '../../core/records/prompts.ts';
import { checkRecord } from '../../core/work/checks/checks.ts';
import { appendRecord, checkDatabase } from '../addbib/append.ts';
import { type Ask, interview } from '../addbib/interview.ts';
import type { Command, Context } from '../command.ts';
import { UsageError } from '../options.ts';
import { readText } from '../read.ts';

const USUAL_FIELDS = 'ATJVPICDOK';
const EDITORS = ['edit', 'ex', 'vi', 'ed'];

const INSTRUCTIONS = `
Answer each prompt and press Return. A field that you leave empty is not written.
  -        as the first character, goes back one field: to add an author, or to correct a slip
  \\        at the end of a line, continues the field on the next
  %N 4     on such a next line, adds a field that has no prompt
Write names as they are spoken, one to a field: Ada Fenwick.
Each record is added to the file as soon as it is complete. At "Continue?", press Return for
another, or type n or q to stop. At a terminal, edit, ex, vi or ed opens the file in that editor.

`;

/** Where no person is typing, the prompts go to standard output, so that a script can follow them. */
function askerFor({ input, write }: Context): Ask {
  return (prompt) => {
    if (!input.interactive) write(prompt);
    return input.line(prompt);
  };
}

function save(file: string, record: string, context: Context): void {
  try {
    appendRecord(file, record, context);
  } catch (error) {
    context.say(`\nThis record was not saved:\n${record}`);
    throw error;
  }
  for (const { code, message } of checkRecord(record))
    context.report({ file, severity: 'note', code, message });
}

async function wantsMore(ask: Ask, file: string, context: Context): Promise<boolean> {
  for (;;) {
    const answer = (await ask('\nContinue? '))?.trim().toLowerCase();
    if (answer === undefined) return false;
    if (!EDITORS.includes(answer)) return !/^[nq]/.test(answer);
    if (context.edit) await context.edit(answer, file).catch((error) => context.report(diagnosticOf(error)));
    else
      context.say(`addbib starts no editor here, but ${file} is saved: edit it elsewhere now, then go on.\n`);
  }
}

export const addbib: Command = {
  name: 'addbib',
  summary: 'Ask for the fields of references, and add them to a database.',
  operands: 'database',
  options: [
    { flag: '-a', help: 'do not ask for an abstract' },
    {
      flag: '-p',
      value: 'FILE',
      help: 'take the prompts from FILE: on each line a prompt, a tab, and a field',
    },
  ],
  async run(args, context) {
    const [file, ...others] = args.operands;
    if (file === undefined || file === '-' || others.length > 0)
      throw new UsageError('name one database to add to');
    const promptFile = args.value('-p');
    const prompts =
      promptFile === undefined
        ? promptsFor(USUAL_FIELDS)
        : parsePrompts(readText(promptFile, context), promptFile);
    checkDatabase(file, context);
    const ask = askerFor(context);
    const answer = await ask('Instructions? ');
    if (answer === undefined) return 0;
    if (/^\s*y/i.test(answer)) context.write(INSTRUCTIONS);
    for (;;) {
      const { record, isCutShort } = await interview(ask, prompts, !args.has('-a'));
      if (record) save(file, record, context);
      if (isCutShort || !(await wantsMore(ask, file, context))) return 0;
    }
  },
};
