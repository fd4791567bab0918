import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../diagnostic.ts';
import { hasProgram } from '../../testing/peers.ts';
import { readEquation } from './eqn.ts';
import { newSettings } from './tokens.ts';

const R = String.raw;
const read = (source) => readEquation(source, newSettings(), true).run;

/** Elements as `frac(a b)`, and tokens as their text. */
function shape({ tag, children }) {
  if (tag === 'mspace') return '~';
  const inside = children.map((child) => (typeof child === 'string' ? child : shape(child))).join(' ');
  return /^m(?:ath|[ion]|text)$/.test(tag) ? inside : `${tag.slice(1)}(${inside})`;
}

const STRUCTURES = [
  ['a over b over c', 'frac(frac(a b) c)'],
  ['a sup 2 over b sub i', 'frac(sup(a 2) sub(b i))'],
  ['a sup b sup c', 'sup(a sup(b c))'],
  ['x sub i sup 2', 'subsup(x i 2)'],
  ['x sup a sub b', 'sup(x sub(a b))'],
  ['sqrt a sup 2 over b', 'frac(sqrt(sup(a 2)) b)'],
  ['x from a to b', 'underover(x a b)'],
  ['x from a over b', 'under(x frac(a b))'],
];

test.each([
  ...STRUCTURES,
  ['2.5x+y>=-z', '2.5 x + y ≥ − z'],
  [R`alpha OMEGA Gamma \(*b inf times f(pi) sin ~ "a b"`, 'α Ω Γ β ∞ × f ( p i ) sin ~ a\u00a0b'],
  ['{a+b} over 2', 'frac(row(a + b) 2)'],
  ['sum from i=0 to inf', 'underover(∑ row(i = 0) ∞)'],
  ['x dot bar y under sup 2', 'row(over(x ˙)) sup(row(y) 2)'],
  ['left { a right "" left floor b right floor', 'row({ a) row(⌊ b ⌋)'],
  ['lpile { a above b }', 'table(tr(td(a)) tr(td(b)))'],
  ['matrix { ccol { a above b } rcol 50 { c } }', 'table(tr(td(a) td(c)) tr(td(b) td()))'],
  ['x mark = size +2 y lineup fwd 20 z', 'x = row(y) ~ z'],
  ['define f % $1 over $2 % f(a, (b,c))', 'frac(a row(( b , c )))'],
  ['define over / sub / ndefine a /b/ tdefine c /d/ a over c', 'sub(a d)'],
  ['define a /b/ ifdef a /c/ ifdef z /d/ undef a a gsize 12 set x 1', 'c a'],
  ['type relation "R" split "ab" nosplit ab', 'R a b ab'],
])('%s', (source, expected) => expect(shape(read(source).math)).toBe(expected));

test.skipIf(!hasProgram('eqn')).each(STRUCTURES)("GNU's eqn groups %s in the same way", (source) => {
  const { stdout } = spawnSync('eqn', ['-TMathML'], { input: `.EQ\n${source}\n.EN\n`, encoding: 'utf8' });
  const theirs = [...stdout.matchAll(/<m(frac|su\w+|sqrt|under\w*|over)>|>(\w)</g)].map(
    (found) => found[1] ?? found[2],
  );
  expect(shape(read(source).math).match(/\w+/g)).toEqual(theirs);
});

test('fonts', () => {
  expect(read('x roman d bold v').math.children).toEqual([
    { tag: 'mi', children: ['x'] },
    { tag: 'mi', attributes: { mathvariant: 'normal' }, children: ['d'] },
    { tag: 'mi', attributes: { mathvariant: 'normal' }, css: { fontWeight: 'bold' }, children: ['v'] },
  ]);
});

test('as a line of text', () =>
  expect(read('{a+b} over 2 = sqrt {x sub i sup 10}').text).toBe('(a+b)/2=√(x_i^10)'));

test.each([
  ['sup 2', /missing before 'sup'/],
  ['{ a', /'}' is missing/],
  ['a }', /closes nothing/],
  ['define a %b', /no closing character/],
  ['define a %a a% a', /limit of 100 deep/],
  ['define a %a% a', /limit of/],
  ['define f %f($1$1)% f(x)', /limit of/],
  ['{'.repeat(5000), /limit of 100 deep/],
  [`a${' over a'.repeat(5000)}`, /limit of 100 deep/],
  ['x '.repeat(30_000), /limit of 50000 characters/],
])('fault %#', (source, message) => expect(() => read(source)).toThrow(message));

test('any equation is refused by name, or is well-formed MathML', () => {
  const ARITY = { mfrac: 2, msub: 2, msup: 2, munder: 2, mover: 2, msubsup: 3, munderover: 3 };
  const words = R`x y 1 + { } { } " ~ \ \(*a sub sup over from to sqrt left right ( pile matrix col above bar accent size font up define % f( ) $1 type nothing constructor`;
  const check = ({ tag, children }) => {
    expect(tag).toMatch(/^m[a-z]+$/);
    if (ARITY[tag]) expect(children).toHaveLength(ARITY[tag]);
    for (const child of children) if (typeof child !== 'string') check(child);
  };
  const property = fc.property(
    fc.array(fc.constantFrom(...words.split(' ')), { maxLength: 12 }),
    (tokens) => {
      try {
        const run = read(tokens.join(' '));
        if (run) check(run.math);
        expect(JSON.stringify(run ?? '')).not.toMatch(/NaN|null|undefined/);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    },
  );
  fc.assert(property, { numRuns: Number(process.env.RUNS ?? 3000) });
});
