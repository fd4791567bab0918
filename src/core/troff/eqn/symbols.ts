// What eqn's words and characters stand for, as MathML's tokens.
import { escapeText, readEscape } from '../../text/escapes.ts';
import { glyph } from '../../text/glyphs.ts';
import { fontStyle } from '../../text/spans.ts';
import type { Css, Element } from '../output/tree.ts';

const GREEK =
  `alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho - sigma tau
upsilon phi chi psi omega`.split(/\s/);

const SIGNS = `times × cdot ⋅ approx ≈ del ∇ grad ∇ partial ∂ inf ∞ half ½ prime ′ dollar $ ... … ldots … cdots ⋯
sum ∑ prod ∏ int ∫ union ⋃ inter ⋂`;

/** Set in roman, as the names of functions are. */
const FUNCTIONS = new Set(
  'sin cos tan sinh cosh tanh arc max min lim log ln exp det Re Im and if for'.split(' '),
);

const PAIRS: Readonly<Record<string, string>> = {
  '>=': '≥',
  '<=': '≤',
  '==': '≡',
  '!=': '≠',
  '+-': '±',
  '->': '→',
  '<-': '←',
  '<<': '≪',
  '>>': '≫',
  '...': '…',
  '-': '−',
  '*': '∗',
  "'": '′',
};

const NAMED = new Map([
  ...GREEK.flatMap((name, index): [string, string][] => {
    const small = String.fromCharCode(0x3b1 + index);
    const capital = small.toUpperCase();
    const title = name.charAt(0).toUpperCase() + name.slice(1);
    return name === '-'
      ? []
      : [
          [name, small],
          [name.toUpperCase(), capital],
          [title, capital],
        ];
  }),
  ...Array.from(SIGNS.matchAll(/(\S+) (\S+)/g), ([, name = '', sign = '']): [string, string] => [name, sign]),
  ['nothing', ''],
  [',...,', ',…,'],
]);

const PIECE = /\d+(?:\.\d+)?|\.\d+|\.\.\.|[<>=!]=|\+-|->|<-|<<|>>|./suy;
/** They grow only after `left` and `right`. */
const BRACKET = /[()[\]{}|‖⟨⟩]/;

export function element(
  tag: string,
  children: Element['children'],
  attributes?: Record<string, string>,
): Element {
  return attributes ? { tag, attributes, children } : { tag, children };
}

export function row(children: Element[]): Element {
  return children.length === 1 ? (children[0] as Element) : element('mrow', children);
}

function inFont(token: Element, font: string): Element {
  const { bold, italic, mono } = fontStyle(font);
  const css: Css = {};
  if (bold) css.fontWeight = 'bold';
  if (italic) css.fontStyle = 'italic';
  if (mono) css.fontFamily = 'monospace';
  return Object.keys(css).length > 0 ? { ...token, css } : token;
}

function characterToken(text: string, font: string): Element {
  // eqn sets only letters in italics, and no Greek capitals.
  const upright = font === 'I' ? 'R' : font;
  if (/^\.?\d/.test(text)) return inFont(element('mn', [text]), upright);
  if (/^[\p{L}∞∂∇∅½$]$/u.test(text)) {
    if (font === 'I' && /[a-zA-Zα-ωϑϕϖϵ]/.test(text)) return element('mi', [text]);
    return inFont(
      element('mi', [text], { mathvariant: 'normal' }),
      /[Α-Ω]|\P{L}/u.test(text) ? upright : font,
    );
  }
  const sign = PAIRS[text] ?? text;
  if (sign === '/') return inFont(element('mo', [sign], { lspace: '0', rspace: '0' }), upright);
  return inFont(element('mo', [sign], BRACKET.test(sign) ? { stretchy: 'false' } : undefined), upright);
}

/** Quoted text. Its escapes are drawn when it is printed. */
export function textToken(text: string, font: string): Element {
  // Within a macro's definition, an escape is written with two backslashes.
  const troff = text.replaceAll('\\\\', '\\').replace(/(?<!\\)\s/g, '\u00a0');
  return inFont(element('mtext', [troff]), troff.startsWith('\\f') ? readEscape(troff, 0).argument : font);
}

/** A word that is not quoted: a name that eqn knows, or else its characters one by one. */
export function wordTokens(word: string, font: string): Element {
  if (word === 'lim' || word === 'max' || word === 'min') {
    return element('mo', [word], { lspace: '0', rspace: '0.17em', movablelimits: 'false' });
  }
  if (FUNCTIONS.has(word)) return { tag: 'mi', css: { paddingInline: '0.1em' }, children: [word] };
  const text = NAMED.get(word) ?? word.replaceAll('\\\\', '\\');
  const tokens: Element[] = [];
  for (let at = 0; at < text.length; ) {
    if (text[at] === '\\') {
      const { kind, argument, end } = readEscape(text, at);
      const character = kind === '(' ? glyph(argument) : escapeText(kind);
      if (character === undefined || '*n$'.includes(kind))
        tokens.push(element('mtext', [text.slice(at, end)]));
      else if (character !== '') tokens.push(characterToken(character === '\\' ? '∖' : character, font));
      at = end;
    } else {
      PIECE.lastIndex = at;
      const piece = PIECE.exec(text)?.[0] ?? text.charAt(at);
      tokens.push(characterToken(piece, font));
      at += piece.length;
    }
  }
  return row(tokens);
}
