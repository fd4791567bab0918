// refer's work on one record at a time, for a list too long to write whole.

import { obey, stylePassage } from './commands/obey.ts';
import type { Document, Problem } from './job.ts';
import { labelDate, type Standing, subjectOf, tentativeLabel } from './labels/labeller.ts';
import { writeBody } from './output/write.ts';
import { Reference } from './references/reference.ts';
import { Reporter } from './reporter.ts';
import type { Settings } from './settings.ts';

/** The settings after a style's commands. Those that name files are passed over. */
export function styleSettings(
  style: Document,
  base: Settings,
): { settings: Settings; diagnostics: Problem[] } {
  const settings = { ...base };
  const reporter = new Reporter();
  const pass = (): void => {};
  const actions = { addDatabases: pass, writeBibliography: pass, include: pass };
  reporter.attempt(() => obey(stylePassage(style), { settings, reporter, actionsAt: () => actions }));
  return { settings, diagnostics: reporter.problems };
}

/** Records with the same tentative label share a run of serial numbers. */
export function tentativeLabelOf(record: string, settings: Settings): string {
  return tentativeLabel(new Reference(record, '', settings), settings) ?? '';
}

/** A record's roff from `.]-` to `.][` and the annotation. Its standing shows only where the date is a label. */
export function writeUnlabelled(record: string, standing: Standing, settings: Settings): string {
  const reference = new Reference(record, '', settings);
  labelDate(reference, subjectOf(reference, standing, settings), settings);
  return writeBody(reference, settings);
}
