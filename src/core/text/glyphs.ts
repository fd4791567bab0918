/** troff's names for special characters: each pair is a name and what `groff -Tutf8` prints for it. */
const NAMED = `em — en – hy ‐ lq “ rq ” oq ‘ cq ’ aq ' dq " Bq „ bq ‚ Fo « Fc » fo ‹ fc › r! ¡ r? ¿ bu • dg † dd ‡
sc § ps ¶ de ° co © rg ® tm ™ ct ¢ Do $ Eu € eu € Po £ Ye ¥ Cs ¤ mu × di ÷ +- ± -+ ∓ mi − pl + eq = != ≠ == ≡
<= ≤ >= ≥ << ≪ >> ≫ ~= ≈ ~~ ≈ ap ∼ -> → <- ← <> ↔ ua ↑ da ↓ rA ⇒ lA ⇐ hA ⇔ if ∞ pd ∂ gr ∇ is ∫ sr √ no ¬
tno ¬ tmu × tdi ÷ t+- ± 12 ½ 14 ¼ 34 ¾ 18 ⅛ 38 ⅜ 58 ⅝ 78 ⅞ S1 ¹ S2 ² S3 ³ fm ′ sd ″ %0 ‰ mc µ Of ª Om º
ss ß ae æ AE Æ oe œ OE Œ /o ø /O Ø /l ł /L Ł .i ı .j ȷ -D Ð Sd ð TP Þ Tp þ IJ Ĳ ij ĳ oa å oA Å
ff ff fi fi fl fl Fi ffi Fl ffl rs \\ sl / ba | or | br │ bb ¦ ul _ ru _ at @ sh # ha ^ ti ~ aa ´ ga \`
lB [ rB ] lC { rC } la ⟨ ra ⟩ sq □ ci ○ pc · md ⋅ ** ∗ es ∅ mo ∈ nm ∉ sb ⊂ sp ⊃ ib ⊆ ip ⊇ ca ∩ cu ∪ fa ∀ te ∃
AN ∧ OR ∨ pt ∝ tf ∴ lh ☜ rh ☞ OK ✓ a" ˝ a- ¯ a. ˙ a^ ^ ab ˘ ac ¸ ad ¨ ah ˇ ao ˚ a~ ~ ho ˛ Ah ℵ Im ℑ Re ℜ wp ℘ lz ◊
*a α *b β *g γ *d δ *e ε *z ζ *y η *h θ *i ι *k κ *l λ *m μ *n ν *c ξ *o ο *p π *r ρ *s σ *t τ *u υ *f ϕ *x χ
*q ψ *w ω ts ς *A Α *B Β *G Γ *D Δ *E Ε *Z Ζ *Y Η *H Θ *I Ι *K Κ *L Λ *M Μ *N Ν *C Ξ *O Ο *P Π *R Ρ *S Σ *T Τ
*U Υ *F Φ *X Χ *Q Ψ *W Ω +e ϵ +f φ +h ϑ +p ϖ -h ℏ hbar ℏ /_ ∠ 3d ∴ =~ ≅ |= ≃ ne ≢ nb ⊄ nc ⊅ st ∋ pp ⊥ c* ⊗ c+ ⊕
f/ ⁄ Fn ƒ uA ⇑ dA ⇓ va ↕ vA ⇕ CR ↵ CL ♣ DI ♦ HE ♥ SP ♠ an ⎯ rn ‾ bv ⎪ lc ⌈ rc ⌉ lf ⌊ rf ⌋ lt ⎧ lk ⎨ lb ⎩ rt ⎫ rk ⎬ rb ⎭
sum ∑ product ∏ coproduct ∐ integral ∫ sqrt √`;

/** Strings that the -ms and -me macros define as characters. */
const STRINGS = `- — Q “ U ” lq “ rq ” 8 ß 3 ȝ ? ¿ ! ¡ ae æ Ae Æ oe œ Oe Œ d- ð D- Ð th þ Th Þ`;

/** The combining mark of each accent string (`\\*'`), whose name is also the prefix in `\\('e`. */
const ACCENTS = `' \u0301 \` \u0300 ^ \u0302 ~ \u0303 : \u0308 , \u0327 v \u030c C \u030c _ \u0304 . \u0323
o \u030a / \u0338`;

/** The combining mark of each accent name in a composite such as `\\[e aa]`. */
const COMPOSITES = `aa \u0301 ga \u0300 a^ \u0302 a~ \u0303 ad \u0308 ac \u0327 ah \u030c a- \u0304 a. \u0307
ao \u030a ab \u0306 a" \u030b ho \u0328`;

function table(pairs: string): ReadonlyMap<string, string> {
  return new Map(Array.from(pairs.matchAll(/(\S+) (\S+)/g), ([, name = '', value = '']) => [name, value]));
}

const named = table(NAMED);
const strings = table(STRINGS);
const accents = table(ACCENTS);
const composites = table(COMPOSITES);
const slashed = table('o ø O Ø l ł L Ł');

/** The combining mark of an accent string, by the string's name. */
export function accentMark(name: string): string | undefined {
  return accents.get(name);
}

/** The character that a macro package's string stands for, such as `\\*Q` or `\\*(ae`. */
export function stringGlyph(name: string): string | undefined {
  return strings.get(name);
}

/** A letter with a combining mark on it, as one character where Unicode has one. */
export function withMark(letter: string, mark: string): string {
  return (mark === '\u0338' && slashed.get(letter)) || (letter + mark).normalize('NFC');
}

function unicodeGlyph(name: string): string | undefined {
  const points = name.split('_').map((hex) => Number.parseInt(hex, 16));
  if (points.some((point) => point > 0x10ffff || (point >= 0xd800 && point < 0xe000))) return undefined;
  const text = String.fromCodePoint(...points);
  return points.length > 1 ? text.normalize('NFC') : text;
}

/** The text of the special character `\\[name]`; undefined for an unknown name. */
export function glyph(name: string): string | undefined {
  const known = named.get(name);
  if (known !== undefined) return known;
  if (/^u[0-9A-F]{4,6}(_[0-9A-F]{4,6}){0,8}$/.test(name)) return unicodeGlyph(name.slice(1));
  if (/^char(1\d\d|2[0-4]\d|25[0-5]|[3-9]\d)$/.test(name)) return String.fromCharCode(Number(name.slice(4)));
  if (/^['`^~:,v][A-Za-z]$/.test(name)) {
    const letter = withMark(name.charAt(1), accents.get(name.charAt(0)) ?? '');
    return letter.length === 1 ? letter : undefined;
  }
  const [base = '', ...marks] = name.split(' ');
  if (marks.length === 0) return undefined;
  let letter = base.length === 1 ? base : glyph(base);
  for (const mark of marks.map((part) => composites.get(part) ?? accents.get(part))) {
    letter = letter && mark && withMark(letter, mark);
  }
  return letter;
}
