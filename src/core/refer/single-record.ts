// refer's work on one record at a time, for a list too long to write whole.

import { obey, stylePassage } from './commands/obey.ts';
import type { Document, Problem } from './job.ts';
import { applyLabels, type Standing, tentativeLabel } from './labels/labeller.ts';
import { writeBody, writeHead } from './output/write.ts';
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

/** A record's label, and its roff from `.ds [F` to `.][` and the annotation. */
export function writeRecord(
  record: string,
  standing: Standing,
  settings: Settings,
): { label: string; roff: string } {
  const reference = new Reference(record, '', settings);
  applyLabels(reference, standing, settings);
  return {
    label: reference.label.text,
    roff: writeHead(reference, settings) + writeBody(reference, settings),
  };
}
