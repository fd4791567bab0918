/** Text as TeX, and the spellings of a character that mean the same. */

import { runsOf, type Styled, type StyleName, unstyled } from '../../text/styled.ts';
import { detached } from '../entries/source.ts';
import { pairs } from '../entries/tables.ts';
import { ACCENTS, GREEK, SYMBOLS } from './vocabulary.ts';

// BibTeX counts a brace even after a backslash, so braces go by name.
const ESCAPES: Readonly<Record<string, string>> = {
  '\\': '{\\textbackslash}',
  '{': '{\\textbraceleft}',
  '}': '{\\textbraceright}',
  '~': '{\\textasciitilde}',
  '^': '{\\textasciicircum}',
  '`': '{\\textasciigrave}',
  '-': '-{}',
  "'": "'{}",
};
const STYLE_NAMES: Readonly<Record<StyleName, string>> = {
  italic: 'emph',
  bold: 'textbf',
  mono: 'texttt',
  sub: 'textsubscript',
  sup: 'textsuperscript',
};

const LIGATURES = pairs("— --- – -- “ `` ” ''");
const LETTERS = pairs(
  'ß ss æ ae Æ AE œ oe Œ OE ø o Ø O ł l Ł L å aa Å AA ı i ȷ j ð dh Ð DH þ th Þ TH đ dj Đ DJ ŋ ng Ŋ NG',
);
const MARKS = pairs(
  '\u0300 ` \u0301 \' \u0302 ^ \u0303 ~ \u0304 = \u0306 u \u0307 . \u0308 " \u030a r \u030b H \u030c v \u0323 d \u0326 textcommabelow \u0327 c \u0328 k \u0331 b \u031b horn \u0309 hookabove',
);
/** Only what LaTeX has without a package. Of several names for a symbol, the first is taken. */
const MATHEMATICS = new Map([
  ...pairs(`− - ± \\pm ∓ \\mp × \\times ÷ \\div ≤ \\leq ⩽ \\leq ≦ \\leq ≥ \\geq ⩾ \\geq ≧ \\geq ≠ \\neq ≪ \\ll ≫ \\gg ≈ \\approx
∼ \\sim ≃ \\simeq ≅ \\cong ≡ \\equiv ∝ \\propto ∞ \\infty ∂ \\partial ∇ \\nabla ∑ \\sum ∏ \\prod ∫ \\int √ \\surd ∈ \\in
∉ \\notin ⊂ \\subset ⊆ \\subseteq ⊃ \\supset ⊇ \\supseteq ∪ \\cup ∩ \\cap ∅ \\emptyset ∀ \\forall ∃ \\exists ¬ \\neg
∧ \\wedge ∨ \\vee ⊕ \\oplus ⊗ \\otimes ⊙ \\odot ☉ \\odot ⊥ \\perp ∥ \\parallel ⟨ \\langle ⟩ \\rangle ⌊ \\lfloor ⌋ \\rfloor
⌈ \\lceil ⌉ \\rceil → \\rightarrow ← \\leftarrow ↔ \\leftrightarrow ↦ \\mapsto ⇒ \\Rightarrow ⇐ \\Leftarrow
⇔ \\Leftrightarrow ↑ \\uparrow ↓ \\downarrow ′ \\prime ʹ \\prime ″ \\prime\\prime ʺ \\prime\\prime ℓ \\ell ℏ \\hbar ℵ \\aleph
ℜ \\Re ℑ \\Im ♯ \\sharp ♭ \\flat ♮ \\natural ∗ \\ast ✱ \\ast ⋅ \\cdot ∘ \\circ ∆ \\Delta Υ \\Upsilon ⋆ \\star ∣ \\mid ⋯ \\cdots
≲ \\stackrel{<}{\\sim} ≳ \\stackrel{>}{\\sim}`),
  ...[...GREEK].map(([name, letter]): [string, string] => [letter, `\\${name}`]),
  ...Array.from('⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ', (char, at): [string, string] => [char, `^${'0123456789+-n'[at]}`]),
  ...Array.from('₀₁₂₃₄₅₆₇₈₉', (char, at): [string, string] => [char, `_${at}`]),
]);
const TEXT_SYMBOLS = new Map([
  ...[...SYMBOLS]
    .filter(([name]) => /^(?:text|guil|quote)/.test(name))
    .toReversed()
    .map(([name, char]): [string, string] => [char, `{\\${name}}`]),
  ...pairs(
    "« {\\guillemotleft} » {\\guillemotright} … {\\ldots} § {\\S} ¶ {\\P} £ {\\pounds} ‐ - ‑ - ‒ -- ― --- ʼ ' ʻ ` \u00a0 ~ \u00ad \\-",
  ),
  ...Array.from('\u200b\u200c\u200d\u200e\u200f\u2060', (char): [string, string] => [char, '']),
]);

/** Definitions of the commands that we write and LaTeX lacks, at least in its usual font encoding. */
export const DEFINITIONS = new Map([
  ['noopsort', String.raw`\providecommand{\noopsort}[1]{}`],
  ['horn', String.raw`\providecommand{\horn}[1]{#1\kern-.1em'}`],
  [
    'hookabove',
    String.raw`\providecommand{\hookabove}[1]{\leavevmode\rlap{\kern.1em\raise1.2ex\hbox{\tiny?}}#1}`,
  ],
  ['k', String.raw`\ProvideTextCommandDefault{\k}{\UseTextAccent{T1}{\k}}`],
  ...'dh DH th TH dj DJ ng NG guillemotleft guillemotright guilsinglleft guilsinglright quotedblbase quotesinglbase'
    .split(' ')
    .map((name): [string, string] => [
      name,
      `\\ProvideTextCommandDefault{\\${name}}{\\UseTextSymbol{T1}{\\${name}}}`,
    ]),
]);

export function escapeTex(text: string): string {
  if (!/[\\{}~^`&%$#_]|--|''/.test(text)) return text;
  return text.replace(/[\\{}~^`&%$#_]|-(?=-)|'(?=')/g, (char) => ESCAPES[char] ?? `\\${char}`);
}

/** BibTeX's styles put a title in lower case, which `UNIX` and `PostScript` must be spared. */
export function protectCapitals(tex: string): string {
  if (!/[^ ][^ -@[-~]/.test(tex)) return tex;
  // Classes of Unicode's letters are slow to test.
  if (!/[^ -~]/.test(tex)) return tex.replace(/(?<![a-zA-Z\d\\])[a-zA-Z\d]+?[A-Z][a-zA-Z\d]*/g, '{$&}');
  return tex.replace(/(?<![\p{L}\d\\])(?=[\p{L}\d]+?\p{Lu})[\p{L}\d]+/gu, '{$&}');
}

/** Styled text as TeX in Unicode. */
export function toTex(text: Styled, finish: (tex: string) => string = (tex) => tex): string {
  if (unstyled(text) === text) return finish(escapeTex(text));
  return runsOf(text)
    .map((run) =>
      run.styles.reduce((tex, style) => `\\${STYLE_NAMES[style]}{${tex}}`, finish(escapeTex(run.text))),
    )
    .join('');
}

function accented(letter: string): string | undefined {
  const [base = '', ...marks] = letter.normalize('NFD');
  // LaTeX itself takes the dot off `i` under the commonest accents.
  const isDotless = /[ij]/.test(base) && !/[ìíîï]/.test(letter) && !/[\u0323-\u0331]/.test(marks[0] ?? '');
  let tex = isDotless ? `\\${base}` : LETTERS.has(base) ? `\\${LETTERS.get(base)}` : base;
  if (marks.length === 0 || /\P{ASCII}/u.test(tex) || !marks.every((mark) => MARKS.has(mark)))
    return undefined;
  for (const name of marks.map((mark) => MARKS.get(mark) ?? ''))
    tex = /\w/.test(name) || tex.length > 2 ? `\\${name}{${tex}}` : `\\${name}${tex}`;
  return `{${tex}}`;
}

function asciiCharacter(char: string, isInMath: boolean): string {
  const formula = MATHEMATICS.get(char);
  // Braces keep BibTeX from making `\delta` of `\Delta`.
  if (formula) return isInMath ? `{${formula}}` : /[A-Z]/.test(formula) ? `{$${formula}$}` : `$${formula}$`;
  const letter = LETTERS.get(char);
  const tex = letter ? `{\\${letter}}` : (LIGATURES.get(char) ?? TEXT_SYMBOLS.get(char) ?? accented(char));
  if (tex !== undefined) return isInMath && tex.includes('\\') ? `\\mbox{${tex}}` : tex;
  const plain = char.normalize('NFKC');
  return plain === char ? char : toAscii(escapeTex(plain));
}

/**
 * TeX with commands for its accents, Greek letters and symbols, since BibTeX cuts and sorts bytes. What TeX has no
 * name for stays as it is, and so do single quotes, which LaTeX reads, unless `isName` says that BibTeX may cut them.
 */
export function toAscii(tex: string, isName = false): string {
  if (!/\P{ASCII}/u.test(tex)) return tex;
  let isInMath = false;
  return tex.replace(/\\[\\$]|\$|\p{L}\p{M}+|\P{ASCII}/gu, (char: string, at: number) => {
    if (char === '$') isInMath = !isInMath && tex.includes('$', at + 1);
    return /^\\|\$/.test(char) || (/[‘’]/.test(char) && !isName) ? char : asciiCharacter(char, isInMath);
  });
}

const ACCENT = String.raw`\\(?:[\x60'^~=."]\s*|[urHvdckb](?:\s+|(?=[{\\])))(?:\{(?:\p{L}|\\[ij])\}|\p{L}|\\[ij](?![a-z]) ?)`;
const LETTER = String.raw`\\(?:${[...LETTERS.values()].join('|')})(?![a-zA-Z])`;
const SPELLED = new RegExp(
  `\\{(?=\\\\)(?<!\\\\[a-zA-Z]+\\{)(?:${ACCENT}|${LETTER} ?)\\}|${ACCENT}|${LETTER}(?:\\{\\}| )?`,
  'gu',
);
const spelledLetters = new Map<string, string>();

function letterOf(tex: string): string {
  const [, name = '', base] = /^\{?\\([a-zA-Z]+|.)[\s{\\]*(\p{L})?/u.exec(tex) ?? [];
  const letter = (base ? (base + (ACCENTS.get(name) ?? '')).normalize('NFC') : SYMBOLS.get(name)) ?? tex;
  if (spelledLetters.size < 2000) spelledLetters.set(detached(tex), letter);
  return letter;
}

/** TeX with letters in place of its accent commands. An address may have `\~` for a tilde, and is left alone. */
export function withLetters(tex: string): string {
  if (!tex.includes('\\') || tex.includes('://')) return tex;
  return tex.replace(SPELLED, (found) => spelledLetters.get(found) ?? letterOf(found));
}

/** TeX without what does not show: runs of blanks, ties, escapes of plain characters, and spellings of dashes and quotes. */
export function withoutSpelling(tex: string): string {
  if (!/[\\~—–“”]|[^\S ]| {2}/.test(tex)) return tex;
  return withLetters(tex)
    .replace(/(?<=[^\s\\])~(?=\S)|\\ |\s{2,}|[^\S ]/g, ' ')
    .replace(/\{\\([&%#_])\}|\\([&%#_])/g, '$1$2')
    .replace(/[—–“”]/g, (char) => LIGATURES.get(char) ?? char);
}
