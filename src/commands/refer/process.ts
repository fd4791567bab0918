import { unlessRefused } from '../../core/diagnostic.ts';
import { LIMITS } from '../../core/limits.ts';
import type { Document, Host, Result } from '../../core/refer/job.ts';
import { runRefer, type StyleExtras } from '../../core/refer/refer.ts';
import { spellingOf } from '../../core/refer/references/respell.ts';
import { cleanText } from '../../core/text/clean.ts';
import { definitionsIn } from '../../core/text/strings.ts';
import type { Context } from '../command.ts';
import { openDatabase } from '../databases.ts';
import { withReport } from '../index/status.ts';
import type { Arguments } from '../options.ts';
import { readText } from '../read.ts';
import { settingsOf } from './options.ts';

/** A paper for -mom that opens a note round each citation. A style that makes a list would leave the notes empty. */
const CITES_IN_NOTES = /^\.(?:(?:FOOT|END)NOTE_REFS\b|(?:REF|(?:FOOT|END)NOTE) *\n\.\[)/m;
const IN_NOTES = '\nno-accumulate; no-date-as-label; no-label-in-text; no-label-in-reference\n';

function peekText(name: string, context: Context): string | undefined {
  // A device or a pipe has no size, and must be left for troff to read.
  const size = context.files.info(name)?.size ?? 0;
  if (size === 0 || size > LIMITS.document) return undefined;
  const quiet = withReport(context, () => {});
  return unlessRefused(() => readText(name, quiet));
}

function hostOf(context: Context): Host {
  const { library, env } = context;
  return {
    openDatabase: (name) => openDatabase(name, context),
    readText: (name) => readText(name, context),
    peekText: (name) => peekText(name, context),
    defaultDatabase: () => library?.all() ?? (env.REFER ? openDatabase(env.REFER, context) : undefined),
    defaultHoldsAll: library !== undefined,
  };
}

/**
 * Runs refer on documents in memory, for the tool and for the page. The operands of `args` are not read, and
 * nothing is written. Under a style, the records are made harmless. Throws a `UsageError` for a flag's bad value.
 */
export function processDocuments(
  args: Arguments,
  documents: readonly Document[],
  context: Context,
  extras: StyleExtras = {},
): Result {
  const settings = settingsOf(args);
  const clean = documents.map(({ name, text }) => ({ name, text: cleanText(text) }));
  const host = hostOf(context);
  const job = { ...extras, settings, documents: clean, host };
  if (!extras.style) return runRefer(job);
  // With -B the documents are records, which define nothing.
  const papers = settings.bibliographyOnly ? [] : clean.map(({ text }) => text);
  settings.definitions = definitionsIn([extras.style.macros ?? '', ...papers], host.peekText);
  // The proof of a job without --style must show the names as its output has them.
  if (args.has('--style')) settings.spelling = spellingOf(extras.style.macros ?? '');
  const text = extras.style.text + (papers.some((paper) => CITES_IN_NOTES.test(paper)) ? IN_NOTES : '');
  return runRefer({ ...job, style: { ...extras.style, text } });
}
