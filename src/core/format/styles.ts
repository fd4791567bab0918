import type { Document } from '../refer/job.ts';
import type { StyleName } from './style-names.ts';
import apa from './styles/apa.tmac?raw';
import chicago from './styles/chicago.tmac?raw';
import classic from './styles/classic.tmac?raw';
import ieee from './styles/ieee.tmac?raw';
import machinery from './styles/machinery.tmac?raw';
import mla from './styles/mla.tmac?raw';

/** A macro file. Its `name` is what diagnostics call it, and its text is clean. */
export type Style = Document;

const OWN_MACROS: Readonly<Record<StyleName, string>> = { classic, apa, ieee, chicago, mla };

/** A built-in style as one file that needs no other. */
export function builtInStyle(name: StyleName): Style {
  return { name: `${name}.tmac`, text: OWN_MACROS[name] + machinery };
}

/** A definition of `][`, the macro that prints a reference. */
const PRINTS_REFERENCES = /^[.'][ \t]*(?:de1?|als|rn[ \t]+\S+)[ \t]+\]\[/m;

/**
 * The files to load for a style. One that only changes a few macros stands on the classic style. `whole` is its
 * text with what it includes.
 */
export function completed(style: Style, whole: string = style.text): Style[] {
  return PRINTS_REFERENCES.test(whole) ? [style] : [builtInStyle('classic'), style];
}
