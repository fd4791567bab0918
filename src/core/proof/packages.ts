import alternate from './macros/alternate.tmac?raw';
import bell from './macros/bell.tmac?raw';
import lists from './macros/lists.tmac?raw';
import man from './macros/man.tmac?raw';
import me from './macros/me.tmac?raw';
import mm from './macros/mm.tmac?raw';
import mom from './macros/mom.tmac?raw';
import ms from './macros/ms.tmac?raw';

/** A document is taken to be written for the first package whose signs it has, and otherwise for -ms. */
const PACKAGES: readonly { signs: RegExp; macros: string }[] = [
  { signs: /^\.(?:START|PRINTSTYLE|DOCTYPE)\b/m, macros: lists + mom },
  // In -ms, .TH has no arguments, and ends a table's heading.
  { signs: /^\.TH +\S+ +"?\d/m, macros: alternate + man },
  { signs: /^\.(?:NH|AB|AI)\b/m, macros: '' },
  { signs: /^\.(?:pp|lp|sh +\d|uh)\b/m, macros: me },
  { signs: /^\.(?:H +\d|HU|MT|P(?: +\d)? *$)/m, macros: alternate + lists + mm },
];

/** The macros that stand in for the package that a document was written for. */
export function packageFor(roff: string): string {
  const macros = PACKAGES.find(({ signs }) => signs.test(roff))?.macros ?? '';
  return ms + (/^\.P2\b/m.test(roff) ? bell : '') + macros;
}
