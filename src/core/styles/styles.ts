import type { Document } from '../refer/job.ts';
import apa from './macros/apa.tmac?raw';
import chicago from './macros/chicago.tmac?raw';
import classic from './macros/classic.tmac?raw';
import ieee from './macros/ieee.tmac?raw';
import machinery from './macros/machinery.tmac?raw';
import mla from './macros/mla.tmac?raw';
import page from './macros/page.tmac?raw';
import type { StyleName } from './style-names.ts';

/** A macro file. Its `name` is what diagnostics call it, and its text is clean. */
export type Style = Document;

const OWN_MACROS: Readonly<Record<StyleName, string>> = { classic, apa, ieee, chicago, mla };

/** A built-in style as one file that needs no other. */
export function builtInStyle(name: StyleName): Style {
  return { name: `${name}.tmac`, text: OWN_MACROS[name] + machinery + page };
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
