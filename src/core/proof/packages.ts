// The macros that stand in for groff's packages.
import bell from './macros/bell.tmac?raw';
import common from './macros/common.tmac?raw';
import hdtbl from './macros/hdtbl.tmac?raw';
import man from './macros/man.tmac?raw';
import me from './macros/me.tmac?raw';
import mm from './macros/mm.tmac?raw';
import mom from './macros/mom.tmac?raw';
import ms from './macros/ms.tmac?raw';
import references from './macros/references.tmac?raw';
import www from './macros/www.tmac?raw';
import type { PackageName } from './needs.ts';

const PACKAGES: Readonly<Record<PackageName, string>> = { ms, me, mm, mom, man: ms + man };

function language(abstract: string, references: string, contents: string): string {
  return `.ds ABSTRACT ${abstract}\n.ds REFERENCES ${references}\n.ds TOC ${contents}\n`;
}

const EXTRAS = new Map([
  ['www', www],
  ['hdtbl', hdtbl],
  ['de', language('ZUSAMMENFASSUNG', 'Literaturverzeichnis', 'Inhaltsverzeichnis')],
  ['fr', language('RÉSUMÉ', 'Références', 'Table des matières')],
]);

/** groff's files that change nothing in a proof. */
const IDLE =
  /^(?:pdf\w*|ps\w*|pic|a4|papersize|refer[-\w]*|latin\d|tty[-\w]*|unicode|trace|ec|den|sv|cs|it|en|ja|zh)$/;

export function packageMacros(name: PackageName, calls: ReadonlySet<string>): string {
  return common + references + PACKAGES[name] + (name === 'ms' && calls.has('P2') ? bell : '');
}

/** What stands in for one of groff's lesser macro files, such as `www`; undefined if the proof does not know it. */
export function extraMacros(name: string): string | undefined {
  return EXTRAS.get(name) ?? (IDLE.test(name) ? '' : undefined);
}
