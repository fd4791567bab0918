// Ready-made `.R1` commands for the usual kinds of label, and how they are written into a document.

import type { Change } from '../../library/documents/typing.ts';
import { splitCommands } from '../../library/page/documents.ts';

/** Each says all that it depends on, so that it holds whatever the flags are. */
export const PRESETS = {
  footnotes: { title: 'Footnotes', commands: ['no-sort', 'no-accumulate', 'label %1'] },
  numbered: {
    title: 'Numbered list with ranges: [1–3, 5]',
    commands: [
      'accumulate',
      'label %1',
      'bracket-label " [" ] ", "',
      'sort-adjacent-labels',
      'abbreviate-label-ranges \\(en',
      'move-punctuation',
    ],
  },
  authorDate: {
    title: 'Author and date: (Fenwick, 2001a)',
    commands: [
      'sort A+D',
      `label "(@|Q|T) ', ' (D.y|'n.d.')%a*"`,
      `short-label "(D.y|'n.d.')%a*"`,
      `date-as-label "D.y?D.+yD.y%a*D.-y:D"`,
      'et-al " et al." 2 3',
      'bracket-label " (" ) "; "',
      'no-label-in-reference',
      // All the names, since this overrides a style, and APA's puts every surname first.
      'reverse A',
      'move-punctuation',
    ],
  },
  keys: {
    title: 'Keys: [Ker75a]',
    commands: ['sort .', 'label "(A.n|Q|T)+3D.y-2%a*"', 'bracket-label " [" ] ", "', 'move-punctuation'],
  },
} as const;

export type Preset = (typeof PRESETS)[keyof typeof PRESETS];

const subjectOf = (command: string): string => command.replace(/^no-| .*/g, '');

/** The commands that a preset replaces. Others, such as `database`, stay. */
const GOVERNED = new Set(Object.values(PRESETS).flatMap(({ commands }) => commands.map(subjectOf)));

/** Where the commands of the `.R1` block that governs the first citation stand, with their last line end. */
export function firstBlock(text: string): { from: number; to: number } | undefined {
  const opening = /^\.R1(?: .*)?\n|^\.\[/m.exec(text);
  if (!opening || opening[0] === '.[') return undefined;
  const from = opening.index + opening[0].length;
  const length = text.slice(from).search(/^\.R2(?: |$)/m);
  return length < 0 ? undefined : { from, to: from + length };
}

/** Commands without those that presets govern. Comments and all other commands stay as they are written. */
function ungoverned(commands: string): string {
  let kept = '';
  let at = 0;
  for (const words of splitCommands(commands)) {
    if (!GOVERNED.has(subjectOf(words[0].text))) continue;
    kept += commands.slice(at, words[0].from).replace(/[ \t]+$/, '');
    at = words.at(-1)?.to ?? at;
    const isAlone = kept === '' || kept.endsWith('\n');
    at += (isAlone ? /^[ \t]*[;\n]?[ \t]*/ : /^[ \t]*;?/).exec(commands.slice(at))?.[0].length ?? 0;
  }
  return kept + commands.slice(at);
}

/** Writes a preset at the start of the document's first block, or in a new one at its top. */
export function presetChange(text: string, { commands }: Preset): Change {
  const lines = `${commands.join('\n')}\n`;
  const block = firstBlock(text);
  if (block) return { ...block, insert: lines + ungoverned(text.slice(block.from, block.to)) };
  // A first line of comment may tell preconv the encoding, or man which preprocessors to run.
  const top = /^[.']\\".*\n/.exec(text)?.[0].length ?? 0;
  return { from: top, to: top, insert: `.R1\n${lines}.R2\n` };
}
