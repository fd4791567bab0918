// The papers that a new one can start from.

import type { StyleChoice } from '../../library/bibliography/style-choice.ts';
import essay from './templates/essay.ms?raw';
import me from './templates/paper.me?raw';
import mm from './templates/paper.mm?raw';
import mom from './templates/paper.mom?raw';
import ms from './templates/paper.ms?raw';

export interface Template {
  title: string;
  note: string;
  /** Of the file's name, from which the package can be told before any macro is typed. */
  ending: string;
  text: string;
  /** The style that it is laid out for. */
  style?: StyleChoice;
  /** Its package makes no footnote of a reference, so even the plainest style is embedded. */
  needsMacros?: boolean;
}

export const TEMPLATES: readonly [Template, ...Template[]] = [
  {
    title: 'Article (ms)',
    note: 'Abstract and numbered sections. The usual choice.',
    ending: 'ms',
    text: ms,
  },
  {
    title: 'APA essay (ms)',
    note: 'Title page, double spacing and a page of references.',
    ending: 'ms',
    text: essay,
    style: 'csl:apa',
  },
  { title: 'Paper (me)', note: 'Berkeley’s macros, common in theses.', ending: 'me', text: me },
  { title: 'Memorandum (mm)', note: 'Bell Labs’ macros for reports.', ending: 'mm', text: mm },
  {
    title: 'Paper (mom)',
    note: 'Macros that are named in whole words.',
    ending: 'mom',
    text: mom,
    needsMacros: true,
  },
  { title: 'Empty', note: 'For a chapter, or text that you paste.', ending: 'ms', text: '' },
];
