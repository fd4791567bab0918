// eqn's language, as MathML.
import { LIMITS } from '../../limits.ts';
import type { Element, Run } from '../output/tree.ts';
import { element, row, textToken, wordTokens } from './symbols.ts';
import { badEquation, type EqnSettings, type Token, Tokens } from './tokens.ts';

const ACCENTS = new Map(
  Object.entries({
    dot: '˙',
    dotdot: '¨',
    hat: '^',
    tilde: '~',
    vec: '→',
    dyad: '↔',
    utilde: '~',
  }),
);
const FONTS = new Map(Object.entries({ roman: 'R', italic: 'I', bold: 'B', fat: 'BI' }));
const ALIGNS = new Map(Object.entries({ l: 'left', r: 'right' }));
/** The left and the right form of each bracket that has a name. */
const BRACKETS = new Map(Object.entries({ floor: '⌊⌋', ceiling: '⌈⌉', '<': '⟨⟨', '>': '⟩⟩', '||': '‖‖' }));
const NEEDS_OPERAND = /^(?:sub|sup|over|smallover|from|to|accent|uaccent)$/;

function space(ems: number): Element {
  // Only a margin can be negative.
  return { tag: 'mspace', css: { marginRight: `${ems}em` }, children: [] };
}

function accent(sign: string): Element {
  const mark = element('mo', [sign], { stretchy: 'false' });
  return '→↔'.includes(sign) ? { ...mark, css: { fontSize: '0.6em' } } : mark;
}

/** A border, since few fonts have a bar that stretches. */
function lined(part: Element, side: 'bar' | 'under'): Element {
  const edge = side === 'bar' ? 'Top' : 'Bottom';
  return {
    tag: 'mrow',
    css: { [`border${edge}`]: '1px solid', [`padding${edge}`]: '0.1em' },
    children: [part],
  };
}

/** An operator in a script has no spaces around it. */
function tight(part: Element): Element {
  if (part.tag === 'mo') return { ...part, attributes: { lspace: '0', rspace: '0', ...part.attributes } };
  if (part.tag !== 'mrow') return part;
  return {
    ...part,
    children: part.children.map((child) => (typeof child === 'string' ? child : tight(child))),
  };
}

function scripted(tags: readonly string[], base: Element, below?: Element, above?: Element): Element {
  const tag = tags[(below ? 1 : 0) + (above ? 2 : 0) - 1];
  const scripts = [below, above].flatMap((part) => (part ? tight(part) : []));
  return tag ? element(tag, [base, ...scripts]) : base;
}

function table(columns: readonly { align: string; cells: Element[] }[]): Element {
  const height = Math.max(0, ...columns.map(({ cells }) => cells.length));
  if (height * columns.length > 10_000) throw badEquation('its matrix is past the limit of 10,000 entries');
  const rows = Array.from({ length: height }, (_, at) =>
    columns.map(({ align, cells }): Element => {
      const side = ALIGNS.get(align);
      // Browsers know the attribute or the prefixed value, and few know both.
      const aligned = side && { attributes: { columnalign: side }, css: { textAlign: `-webkit-${side}` } };
      return { tag: 'mtd', ...aligned, children: cells.slice(at, at + 1) };
    }),
  );
  return element(
    'mtable',
    rows.map((cells) => element('mtr', cells)),
  );
}

/** Each method reads one level of precedence, from the loosest to the tightest. */
class Parser {
  private readonly tokens: Tokens;
  private readonly settings: EqnSettings;
  private font: string | undefined;
  private depth = 0;

  constructor(tokens: Tokens, settings: EqnSettings) {
    this.tokens = tokens;
    this.settings = settings;
  }

  private sees(text: string): boolean {
    const next = this.tokens.peek();
    return next.text === text && next.kind !== 'quoted';
  }

  private skip(text: string): boolean {
    const isNext = this.sees(text);
    if (isNext) this.tokens.take();
    return isNext;
  }

  private expect(text: string, after: string): void {
    if (!this.skip(text)) throw badEquation(`'${text}' is missing after ${after}`);
  }

  private deepen(): void {
    if (++this.depth > LIMITS.nesting)
      throw badEquation(`it is nested past the limit of ${LIMITS.nesting} deep`);
  }

  private nested(read: () => Element): Element {
    const { depth } = this;
    this.deepen();
    const part = read();
    this.depth = depth;
    return part;
  }

  whole(): Element[] {
    const parts = this.sequence();
    const { kind, text } = this.tokens.peek();
    if (kind !== 'end') throw badEquation(`'${text}' closes nothing`);
    return parts;
  }

  private sequence(): Element[] {
    const parts: Element[] = [];
    while (!['', '}', 'right', 'above'].some((end) => this.sees(end))) {
      // Each equation is centred on its own, so there is nothing to line up with.
      if (this.skip('mark') || this.skip('lineup')) continue;
      const part = this.nested(() => this.limits());
      // A word's characters stand in the row itself, where an operator gets its spaces.
      if (part.tag === 'mrow' && !part.attributes && !part.css)
        parts.push(...part.children.filter((child) => typeof child !== 'string'));
      else parts.push(part);
    }
    return parts;
  }

  private limits(): Element {
    const base = this.fraction();
    const below = this.skip('from') ? this.fraction() : undefined;
    const above = this.skip('to') ? this.nested(() => this.limits()) : undefined;
    return scripted(['munder', 'mover', 'munderover'], base, below, above);
  }

  private fraction(): Element {
    let part = this.scripts();
    while (this.sees('over') || this.sees('smallover')) {
      this.deepen();
      const attributes = this.tokens.take().text === 'over' ? undefined : { displaystyle: 'false' };
      part = element('mfrac', [part, this.scripts()], attributes);
    }
    return part;
  }

  /** In `x sub i sup 2` both scripts are on the x, so a subscript takes no superscript of its own. */
  private scripts(takesSup = true): Element {
    const base = this.prefixed();
    const below = this.skip('sub') ? this.nested(() => this.scripts(false)) : undefined;
    const above = takesSup && this.skip('sup') ? this.nested(() => this.scripts()) : undefined;
    return scripted(['msub', 'msup', 'msubsup'], base, below, above);
  }

  private inFont(font: string): Element {
    const outer = this.font;
    this.font = font === 'BI' && outer === 'R' ? 'B' : font;
    const part = this.operand();
    this.font = outer;
    return part;
  }

  private operand(): Element {
    return this.nested(() => this.prefixed());
  }

  private argument(): string {
    return this.tokens.take().text;
  }

  private prefixed(): Element {
    const { kind, text } = this.tokens.peek();
    const read = kind === 'word' ? this.prefix(text) : undefined;
    if (!read) return this.accented();
    this.tokens.take();
    return read();
  }

  /** What reads the rest of a part that starts with this word, if the word is a prefix. */
  private prefix(word: string): (() => Element) | undefined {
    const styled = (css: Element['css']): Element => ({ tag: 'mrow', css, children: [this.operand()] });
    const distance = (): number => Math.max(-10, Math.min(10, (Number(this.argument()) || 0) / 100));
    const font = FONTS.get(word);
    if (font) return () => this.inFont(font);
    switch (word) {
      case 'font':
        return () => this.inFont(this.argument());
      case 'sqrt':
        return () => element('msqrt', [this.nested(() => this.scripts())]);
      case 'big':
        return () => styled({ fontSize: '1.5em' });
      case 'size':
        return () => {
          const size = this.argument();
          const points = (Number(size) || 0) + (/^\d/.test(size) ? 0 : 10);
          return styled({ fontSize: `${Math.max(5, Math.min(30, points)) / 10}em` });
        };
      case 'fwd':
      case 'back':
        return () => element('mrow', [space(distance() * (word === 'fwd' ? 1 : -1)), this.operand()]);
      case 'up':
      case 'down':
        return () => styled({ position: 'relative', top: `${distance() * (word === 'up' ? -1 : 1)}em` });
      case 'type':
      case 'special':
        return () => {
          const type = this.argument();
          const part = this.operand();
          const isOperator = /^(?:binary|relation|operator)$/.test(type) && /^m(?:i|text)$/.test(part.tag);
          return isOperator ? { ...part, tag: 'mo' } : part;
        };
      case 'vcenter':
      case 'mark':
      case 'lineup':
        return () => this.operand();
      default:
        return undefined;
    }
  }

  private accented(): Element {
    let part = this.primary();
    for (let next = this.tokens.peek(); next.kind === 'word'; next = this.tokens.peek()) {
      const { text } = next;
      const sign = ACCENTS.get(text);
      if (!sign && !/^(?:u?accent|opprime|bar|under)$/.test(text)) break;
      this.deepen();
      this.tokens.take();
      if (text === 'opprime') part = element('mrow', [part, element('mo', ['′'])]);
      else if (text === 'bar' || text === 'under') part = lined(part, text);
      else {
        const mark = sign ? accent(sign) : this.nested(() => this.primary());
        part = text.startsWith('u')
          ? element('munder', [part, mark], { accentunder: 'true' })
          : element('mover', [part, mark], { accent: 'true' });
      }
    }
    return part;
  }

  private primary(): Element {
    const token = this.tokens.take();
    const { kind, text } = token;
    const font = this.font ?? this.settings.font;
    if (kind === 'quoted') return textToken(text, font);
    if (text === '~' || text === '^') return space(text === '~' ? 0.28 : 0.17);
    if (text === '{') {
      const parts = this.sequence();
      this.expect('}', "'{'");
      return row(parts);
    }
    if (kind !== 'word' || NEEDS_OPERAND.test(text) || text === 'right' || text === 'above') {
      throw badEquation(kind === 'end' ? 'it ends too soon' : `something is missing before '${text}'`);
    }
    if (text === 'left') return this.bracketed();
    if (text === 'matrix') return this.matrix();
    if (/^[lcr]?pile$/.test(text)) return table([this.column(text)]);
    if (text === 'split') return wordTokens(this.argument(), font);
    if (text === 'nosplit') return textToken(this.argument(), font);
    return wordTokens(text, font);
  }

  private bracket({ text }: Token, side: 0 | 1): Element[] {
    const sign = text === 'nothing' ? '' : (BRACKETS.get(text)?.charAt(side) ?? text);
    return sign ? [element('mo', [sign], { stretchy: 'true', form: side ? 'postfix' : 'prefix' })] : [];
  }

  private bracketed(): Element {
    const left = this.bracket(this.tokens.take(), 0);
    const parts = this.sequence();
    const right = this.skip('right') ? this.bracket(this.tokens.take(), 1) : [];
    // The attribute keeps this row whole, for its brackets grow to the row that they are in.
    return element('mrow', [...left, ...parts, ...right], { role: 'group' });
  }

  private column(name: string): { align: string; cells: Element[] } {
    if (/^[-+]?\d+$/.test(this.tokens.peek().text)) this.tokens.take();
    this.expect('{', name);
    const cells: Element[] = [];
    do cells.push(row(this.sequence()));
    while (this.skip('above'));
    this.expect('}', name);
    return { align: name.charAt(0), cells };
  }

  private matrix(): Element {
    this.expect('{', 'matrix');
    const columns = [];
    while (/^[lcr]?col$/.test(this.tokens.peek().text)) columns.push(this.column(this.argument()));
    this.expect('}', 'matrix');
    return table(columns);
  }
}

const JOINERS: Readonly<Record<string, string>> = {
  msub: '_',
  msup: '^',
  msubsup: '_^',
  munder: '_',
  mover: '^',
  munderover: '_^',
  mfrac: '/',
};

/** An equation as one line of plain text. */
function linear(part: Element | string): string {
  if (typeof part === 'string') return part;
  const { tag, attributes, children } = part;
  const texts = children.map(linear);
  const grouped = (text: string): string => (/^(?:[\p{L}\d.]+|.)$/u.test(text) ? text : `(${text})`);
  const joiners = attributes?.accent || attributes?.accentunder ? undefined : JOINERS[tag];
  if (joiners)
    return texts
      .map((text, at) =>
        at > 0 ? joiners.charAt(at - 1) + grouped(text) : tag === 'mfrac' ? grouped(text) : text,
      )
      .join('');
  if (tag === 'msqrt') return `√${grouped(texts.join(''))}`;
  if (tag === 'mtable') return `[${texts.join('; ')}]`;
  return tag === 'mspace' ? ' ' : texts.join(tag === 'mtr' ? ', ' : '');
}

/**
 * An equation's run, unless it prints nothing. Its commands, if it has any, change `settings`. Throws an `InputError`
 * for a fault, or past a limit.
 */
export function readEquation(
  source: string,
  settings: EqnSettings,
  isDisplayed: boolean,
): { run?: Run; hasCommands: boolean } {
  const tokens = new Tokens(source, settings);
  const parts = new Parser(tokens, settings).whole();
  const { hasCommands } = tokens;
  if (parts.length === 0) return { hasCommands };
  const math = element('math', parts, isDisplayed ? { displaystyle: 'true' } : undefined);
  return { run: { text: linear(math).trim() || ' ', math }, hasCommands };
}
