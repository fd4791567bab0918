/** Letters that Unicode does not decompose into a base and a mark. */
const SPELLED_OUT: Readonly<Record<string, string>> = {
  ø: 'o',
  ł: 'l',
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ħ: 'h',
  ı: 'i',
  ȷ: 'j',
  ς: 'σ',
};
// Only the marks of European scripts and of Hebrew and Arabic pointing: elsewhere a mark makes another letter.
const ACCENT = /[\u0300-\u036f]|[\u0591-\u05c7]|[\u064b-\u065f]/g;
const UNUSUAL = /[^ -~]/;
const UNDECOMPOSED = new RegExp(`[${Object.keys(SPELLED_OUT).join('')}]`, 'g');

/** Plain text in lower case and without accents: `Łódź` gives `lodz`. */
export function fold(text: string): string {
  if (!UNUSUAL.test(text)) return text.toLowerCase();
  const bare = text.normalize('NFKD').toLowerCase().replace(ACCENT, '');
  if (!UNUSUAL.test(bare)) return bare;
  return bare.replace(UNDECOMPOSED, (letter) => SPELLED_OUT[letter] ?? letter).normalize('NFC');
}
