import type { Document, Result } from '../../core/refer/job.ts';
import { embedStyle } from '../../core/styles/portable.ts';
import { styleCommands, withIncludes } from '../../core/styles/style-file.ts';
import { isStyleName } from '../../core/styles/style-names.ts';
import { builtInStyle } from '../../core/styles/styles.ts';
import type { Context } from '../command.ts';
import type { Arguments } from '../options.ts';
import { readText } from '../read.ts';
import { processDocuments } from './process.ts';

/** Runs refer under the style that `--style` names, whose macros then begin the output. */
export function processInStyle(args: Arguments, documents: readonly Document[], context: Context): Result {
  const name = args.value('--style') ?? '';
  const readFile = (file: string): string => readText(file, context);
  const style = withIncludes(
    isStyleName(name) ? builtInStyle(name) : { name, text: readFile(name) },
    readFile,
  );
  const result = processDocuments(args, documents, context, { style: styleCommands(style) });
  return { ...result, output: embedStyle(result.output, style, { ascii: args.has('--ascii') }) };
}
