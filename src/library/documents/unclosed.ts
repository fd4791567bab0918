import type { Diagnostic } from '../../core/diagnostic.ts';
import { scanDatabase } from '../../core/index/hunt/scan-database.ts';
import type { Host } from '../../core/refer/job.ts';
import { runRefer } from '../../core/refer/refer.ts';
import { defaultSettings } from '../../core/refer/settings.ts';
import { textOf } from '../../core/text/clean.ts';

const MOST_TOLD = 5;
const UNCLOSED = ['unclosed-citation', 'unclosed-commands'];

/** A document is judged alone, so every other file is empty. */
const NO_FILES: Host = {
  openDatabase: (name) => scanDatabase(name, new Uint8Array()),
  readText: () => '',
  peekText: () => undefined,
  defaultDatabase: () => undefined,
  defaultHoldsAll: false,
};

/** Warns of the first `.[` and `.R1` lines that nothing closes, by their lines in the file, whatever `.lf` says. */
export function unclosedBlocks(file: string, bytes: Uint8Array): Diagnostic[] {
  const documents = [{ name: file, text: textOf(bytes) }];
  return runRefer({ documents, settings: defaultSettings(), host: NO_FILES })
    .diagnostics.filter(({ code }) => UNCLOSED.includes(code))
    .slice(0, MOST_TOLD)
    .map(({ code, message, extent }) => ({ file, line: extent?.line, severity: 'warning', code, message }));
}
