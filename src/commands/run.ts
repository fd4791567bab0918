import { type Diagnostic, diagnosticOf, formatDiagnostic } from '../core/diagnostic.ts';
import { loadEncoding } from '../core/text/encoding.ts';
import type { Command, Context } from './command.ts';
import { helpText, usageLine } from './help.ts';
import { parseArguments, UsageError } from './options.ts';
import { legacyEncoding } from './read.ts';

const HELP = { flag: '--help', help: 'print this text' };

/** A diagnostic as a tool prints it: `refer:paper.ms:12: warning: …`. */
export function messageLine(tool: string, diagnostic: Diagnostic): string {
  return `${tool}:${diagnostic.file ? '' : ' '}${formatDiagnostic(diagnostic)}\n`;
}

/** Runs a tool on its arguments, and gives the exit status. */
export async function runCommand(
  command: Command,
  argv: readonly string[],
  context: Context,
): Promise<number> {
  try {
    const args = parseArguments([...command.options, HELP], argv);
    await loadEncoding(legacyEncoding(context));
    if (!args.has(HELP.flag)) return await command.run(args, context);
    context.write(helpText(command));
    return 0;
  } catch (error) {
    if (!(error instanceof UsageError)) {
      context.report(diagnosticOf(error));
      return 1;
    }
    context.report({ severity: 'error', code: 'usage', message: error.message });
    context.say(`${usageLine(command)}Try '${command.name} --help'.\n`);
    return 2;
  }
}
