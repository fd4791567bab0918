// What a job's exports are called, and what those that are made from the proof lack.

import type { Proof } from '../../core/proof/proof.ts';
import { plural } from '../../core/text/plural.ts';
import { allRuns } from '../../core/troff/output/tree.ts';
import type { Plan } from './job.ts';

/** After the one file that the job reads, or else after the folder of the first. */
export function exportStem({ operands }: Plan): string {
  const parts = operands[0]?.file?.split('/') ?? [];
  const name = operands.length > 1 ? parts[0] : parts.at(-1);
  return name?.replace(/(?<=.)\.[^.]*$/, '') ?? 'paper';
}

export function roffName(plan: Plan): string {
  return `${exportStem(plan)}-refer.roff`;
}

/** The end of a message, such as `, with 1 picture left to groff`; empty if nothing is lacking. */
export function shortfallOf({ blocks, footnotes, diagnostics }: Proof): string {
  const all = blocks.concat(footnotes);
  const counts = [
    [all.flatMap(allRuns).filter(({ unresolved }) => unresolved).length, 'citation', 'not found'],
    [all.filter(({ kind }) => kind === 'picture').length, 'picture', 'left to groff'],
    [diagnostics.filter(({ severity }) => severity !== 'note').length, 'place', 'cut or guessed'],
  ] as const;
  const said = counts.flatMap(([count, noun, state]) => (count > 0 ? `${plural(count, noun)} ${state}` : []));
  return said.length > 0 ? `, with ${new Intl.ListFormat('en-GB').format(said)}` : '';
}
