/// <reference path="./citation-js.d.ts" />
// Only citation-js's tables are imported: its main module brings code that fetches.
import {
  commands,
  defaultStrings,
  diacritics,
  mathCommands,
} from '@citation-js/plugin-bibtex/lib/input/constants.js';
import type { StyleName } from '../../text/styled.ts';
import { MONTHS } from '../../work/months.ts';
import { byName, pairs, phrases } from '../entries/tables.ts';

const MORE_SYMBOLS = `aa å AA Å i ı j ȷ S § P ¶ dag † ddag ‡ pounds £ euro € dots … ldots … cdots … slash / lq ‘ rq ’
TeX TeX LaTeX LaTeX LaTeXe LaTeX2e BibTeX BibTeX backslash \\ glqq „ grqq “ glq ‚ grq ‘ flqq « frqq » hyphen -
textquotedblright ” textquotedblleft “ mathsemicolon ; mathplus + colon : textapprox ≈ degree ° arcdeg °
times × cdot · div ÷ pm ± mp ∓ le ≤ leq ≤ leqslant ≤ ge ≥ geq ≥ geqslant ≥ ne ≠ neq ≠ ll ≪ gg ≫ lt < gt > approx ≈
sim ∼ simeq ≃ cong ≅ lesssim ≲ gtrsim ≳ equiv ≡ propto ∝ infty ∞ partial ∂ nabla ∇ sum ∑ prod ∏ int ∫ surd √
in ∈ notin ∉ subset ⊂ subseteq ⊆ supset ⊃ supseteq ⊇ cup ∪ cap ∩ setminus \\ emptyset ∅ forall ∀ exists ∃ neg ¬
wedge ∧ land ∧ vee ∨ lor ∨ oplus ⊕ otimes ⊗ odot ⊙ perp ⊥ parallel ∥ mid | vert | lvert | rvert | langle ⟨ rangle ⟩
lfloor ⌊ rfloor ⌋ lceil ⌈ rceil ⌉ lbrace { rbrace } lbrack [ rbrack ] to → rightarrow → longrightarrow → mapsto ↦
leftarrow ← gets ← leftrightarrow ↔ Rightarrow ⇒ Leftarrow ⇐ Leftrightarrow ⇔ uparrow ↑ downarrow ↓ circ ° prime ′
ast * star * bullet • dagger † ell ℓ hbar ℏ aleph ℵ Re ℜ Im ℑ sharp ♯ flat ♭ epsilon ε Upsilon Υ
cprime ʹ cdprime ʺ Dbar Đ dbar đ sun ☉ earth ⊕ arcmin ′ arcsec ″ micron µm`;

const SPACES = 'quad qquad space par newline item thinspace enspace nobreakspace'.split(' ');

const entriesOf = (table: Record<string, string | null>): [string, string][] =>
  Object.entries(table).flatMap(([name, text]) => (text ? [[name, text] as [string, string]] : []));

export const GREEK: ReadonlyMap<string, string> = new Map(entriesOf(mathCommands));

/** The text of each command that takes no argument. Greek letters also go by `\textalpha` and `\upalpha`. */
export const SYMBOLS: ReadonlyMap<string, string> = new Map([
  ...['', 'text', 'up'].flatMap((prefix) =>
    [...GREEK].map(([name, text]): [string, string] => [prefix + name, text]),
  ),
  ...entriesOf(commands),
  ...pairs(MORE_SYMBOLS),
  ...[...' \n\t\\,;:', ...SPACES].map((name): [string, string] => [name, ' ']),
  ...[...'-/@!'].map((name): [string, string] => [name, '']),
]);

/** The combining mark of each accent command. */
export const ACCENTS: ReadonlyMap<string, string> = new Map([
  ...entriesOf(diacritics),
  ...pairs(
    'b \u0331 horn \u031b hookabove \u0309 hat \u0302 widehat \u0302 tilde \u0303 widetilde \u0303 bar \u0304 overline \u0304 dot \u0307',
  ),
]);

/** Commands that style their argument. */
export const STYLE_COMMANDS = byName<StyleName>({
  italic: 'emph textit textsl mathit mkbibemph mkbibitalic',
  bold: 'textbf mathbf mkbibbold',
  mono: 'texttt mathtt',
  sub: 'textsubscript',
});

/** Commands that style the rest of their group. */
export const STYLE_SWITCHES = byName<StyleName>({
  italic: 'em it itshape sl slshape',
  bold: 'bf bfseries',
  mono: 'tt ttfamily',
});

/** Commands that print nothing themselves; an argument, if they have one, is ordinary text. */
export const SILENT: ReadonlySet<string> = new Set(
  `rm sf sc cal scshape upshape rmfamily sffamily normalfont relax protect unskip ignorespaces xspace noindent left right
big Big bigl bigr Bigl Bigr bigg Bigg displaystyle textstyle scriptstyle limits nolimits tiny scriptsize footnotesize
small normalsize large Large boldmath allowbreak linebreak nobreak newblock text mbox hbox textrm textsf textsc textup
textmd textnormal mathrm mathsf mathcal mathbb mathfrak mathscr boldsymbol bm vec operatorname underline
Bbb bold frak germ scr roman ssf NoCaseChange MakeUppercase MakeLowercase uppercase lowercase`.split(/\s/),
);

/** Commands whose first argument does not print either. */
export const HIDING: ReadonlySet<string> = new Set(
  'noopsort noop hspace vspace hphantom vphantom phantom label index begin end selectlanguage foreignlanguage raisebox textcolor color'.split(
    ' ',
  ),
);

/** Functions, which print their own names. */
export const OPERATORS: ReadonlySet<string> = new Set(
  'log ln lg exp sin cos tan sinh cosh tanh min max sup inf lim det dim deg gcd arg mod bmod Pr'.split(' '),
);

const JOURNALS = `aj The Astronomical Journal; apj The Astrophysical Journal; apjl The Astrophysical Journal Letters;
apjs The Astrophysical Journal Supplement Series; aap Astronomy and Astrophysics; nat Nature; icarus Icarus;
araa Annual Review of Astronomy and Astrophysics; mnras Monthly Notices of the Royal Astronomical Society;
pasp Publications of the Astronomical Society of the Pacific; prl Physical Review Letters; prd Physical Review D;
pra Physical Review A; prb Physical Review B; prc Physical Review C; pre Physical Review E; physrep Physics Reports;
aaps Astronomy and Astrophysics Supplement Series; aapr The Astronomy and Astrophysics Review; solphys Solar Physics;
apss Astrophysics and Space Science; ssr Space Science Reviews; jcap Journal of Cosmology and Astroparticle Physics;
pasj Publications of the Astronomical Society of Japan; pasa Publications of the Astronomical Society of Australia;
jgr Journal of Geophysical Research; grl Geophysical Research Letters; jcp The Journal of Chemical Physics`;

/** Astronomers' databases name the main journals by commands. */
export const JOURNAL_MACROS = phrases(JOURNALS);

/** The `@string`s that need no definition. */
export const STANDARD_STRINGS: ReadonlyMap<string, string> = new Map([
  ...entriesOf(defaultStrings),
  ['sept', 'September'],
  ...MONTHS.flatMap((month) =>
    [month, month.slice(0, 3)].map((name): [string, string] => [name.toLowerCase(), month]),
  ),
]);
