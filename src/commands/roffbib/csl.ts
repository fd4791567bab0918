// roffbib --csl.

import { finish } from '../../core/pause.ts';
import type { FormattedList } from '../../core/roffbib/bibliography.ts';
import { CslBibliography } from '../../core/styles/csl/bibliography.ts';
import { engineCache } from '../../core/styles/csl/engine.ts';
import { formatList, textsOf } from '../../core/styles/csl/list.ts';
import type { Context } from '../command.ts';
import { cslStyleOf } from '../csl.ts';
import type { Arguments } from '../options.ts';
import { readDatabases, recordsIn } from '../records-with-lines.ts';
import { formatOptionsOf } from './options.ts';

const engineFor = engineCache();

export async function cslBibliographyOf(args: Arguments, context: Context): Promise<FormattedList> {
  const options = formatOptionsOf(args);
  const style = await cslStyleOf(args.value('--csl') ?? '', args.value('--locale'), context);
  if (options.registers?.N !== undefined) {
    const message = '-rN has no effect, since a CSL style numbers its entries or not, as it prescribes';
    context.report({ severity: 'note', code: 'idle-under-csl', message });
  }
  const records = finish(textsOf(recordsIn(await readDatabases(args.operands, context))));
  return new CslBibliography(formatList(await engineFor(style), records), records.length, style, options);
}
