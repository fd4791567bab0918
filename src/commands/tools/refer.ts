import { diagnosticOf } from '../../core/diagnostic.ts';
import { checkSize } from '../../core/limits.ts';
import type { Document } from '../../core/refer/job.ts';
import { citedDatabase } from '../../core/refer/refer.ts';
import { decodeUtf8, encodeUtf8 } from '../../core/text/encoding.ts';
import { VERSION } from '../../core/version.ts';
import type { Command, Context } from '../command.ts';
import { readOperand } from '../read.ts';
import { REFER_OPTIONS, settingsOf } from '../refer/options.ts';
import { processDocuments } from '../refer/process.ts';

/** The operands that can be read; the others are reported. */
async function readDocuments(
  names: readonly string[],
  kind: 'file' | 'document',
  context: Context,
): Promise<Document[]> {
  const documents: Document[] = [];
  for (const name of names) {
    try {
      checkSize(kind, context.files.info(name)?.size ?? 0, { file: name });
      documents.push({ name, text: decodeUtf8(await readOperand(name, context)) });
    } catch (error) {
      context.report(diagnosticOf(error));
    }
  }
  return documents;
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
    const names = args.operands.length > 0 ? args.operands : ['-'];
    const documents = await readDocuments(
      names,
      settingsOf(args).bibliographyOnly ? 'file' : 'document',
      context,
    );
    const result = processDocuments(args, documents, context);
    context.write(result.output);
    for (const problem of result.diagnostics) context.report(problem);
    const cited = args.value('--cited');
    if (cited !== undefined) context.files.write(cited, encodeUtf8(citedDatabase(result)));
    const isDoubtful = result.citations.some(
      ({ status }) => status === 'unresolved' || status === 'ambiguous',
    );
    return Number(result.failed || documents.length < names.length || (isDoubtful && args.has('--strict')));
  },
};
