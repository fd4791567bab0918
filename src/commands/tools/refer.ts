import { InputError } from '../../core/diagnostic.ts';
import { checkSize } from '../../core/limits.ts';
import type { Document, Result } from '../../core/refer/job.ts';
import { toAsciiRoff } from '../../core/refer/output/ascii.ts';
import { citedDatabase } from '../../core/refer/refer.ts';
import { decodeUtf8, encodeUtf8 } from '../../core/text/encoding.ts';
import { VERSION } from '../../core/version.ts';
import type { Command, Context } from '../command.ts';
import { withImporters } from '../other-formats.ts';
import { forEachOperand, readOperand } from '../read.ts';
import { REFER_OPTIONS, settingsOf } from '../refer/options.ts';
import { processDocuments } from '../refer/process.ts';

/** Never over a file that was read: a slip of the hand must not cut a library down to one paper's records. */
function writeCited(file: string, result: Result, documents: readonly string[], { files }: Context): void {
  const target = files.info(file);
  const inputs = [...documents, ...result.searched().databases.flatMap((database) => database.files)];
  // One file can have many names, but it has one size and one time.
  const infos = inputs.map((name) => files.info(name));
  if (target && infos.some((info) => info?.size === target.size && info.modified === target.modified)) {
    throw new InputError('would-overwrite', 'this run reads the file, so --cited will not replace it', {
      file,
    });
  }
  files.write(file, encodeUtf8(citedDatabase(result)));
}

export const refer: Command = {
  name: 'refer',
  summary: 'Replace the citations in troff documents by labels and references.',
  operands: '[file...]',
  options: REFER_OPTIONS,
  async run(args, context) {
    if (args.has('-v') || args.has('--version')) {
      context.write(`refer (Refer Workbench) ${VERSION}\n`);
      return 0;
    }
    const kind = settingsOf(args).bibliographyOnly ? 'file' : 'document';
    const documents: Document[] = [];
    const status = await forEachOperand(args.operands, context, async (name) => {
      checkSize(kind, context.files.info(name)?.size ?? 0, { file: name });
      documents.push({ name, text: decodeUtf8(await readOperand(name, context)) });
    });
    // The styles are large, and most runs need none.
    const process = args.has('--style')
      ? (await import('../refer/styled.ts')).processInStyle
      : processDocuments;
    const csl = args.value('--csl');
    const extras =
      csl === undefined ? {} : await (await import('../refer/csl.ts')).cslExtras(csl, args, context);
    const result = await withImporters(context, (trial) => process(args, documents, trial, extras));
    context.write(args.has('--ascii') ? toAsciiRoff(result.output) : result.output);
    for (const problem of result.diagnostics) context.report(problem);
    const cited = args.value('--cited');
    if (cited !== undefined && !result.failed) writeCited(cited, result, args.operands, context);
    const isDoubtful = result.citations.some(
      ({ status }) => status === 'unresolved' || status === 'ambiguous',
    );
    return Number(result.failed || status || (isDoubtful && args.has('--strict')));
  },
};
