/** The scraps of HTML and JATS that publishers leave in titles and abstracts, and that CSL uses for styles. */

import { cleanText } from '../../text/clean.ts';
import {
  closing,
  exponent,
  opening,
  runsOf,
  type Styled,
  type StyleName,
  unstyled,
} from '../../text/styled.ts';
import { byName, pairs } from './tables.ts';

const TAG_STYLES = byName<StyleName>({
  italic: 'i em italic',
  bold: 'b strong bold',
  mono: 'tt monospace',
  sub: 'sub inf',
  sup: 'sup',
});
const BLOCK_TAG = /^(?:p|br|div|sec|title|h[1-6]|li|ul|ol|list|list-item|abstract)$/;
const INLINE_TAG =
  /^(?:span|a|u|sc|scp|small|font|underline|ext-link|xref|inline-formula|tex-math|formula|tex)$/;
const TAG = /<(\/?)((?:jats|mml|ce|ns\d):)?([a-z][a-z\d-]{0,20})((?:\s[\w:-]+=[^<>]{0,500})? ?\/?)>/gi;
const RAISED_NUMBER = new RegExp(
  `(?<=\\d)${opening('sup')}([^${closing('sup')}]{1,20})${closing('sup')}`,
  'g',
);

const CHARACTERS = `amp & lt < gt > quot " apos ' nbsp \u00a0 ndash – mdash — lsquo ‘ rsquo ’ ldquo “ rdquo ”
hellip … copy © reg ® trade ™ deg ° plusmn ± times × minus − micro µ middot · le ≤ ge ≥ szlig ß aelig æ AElig Æ
oslash ø Oslash Ø alpha α beta β gamma γ delta δ mu μ pi π euro € pound £ sect § laquo « raquo »`;
const ACCENTS =
  'acute \u0301 grave \u0300 circ \u0302 tilde \u0303 uml \u0308 ring \u030a cedil \u0327 caron \u030c';

const characters = pairs(CHARACTERS);
const accents = pairs(ACCENTS);

function entityText(name: string): string | undefined {
  if (name.startsWith('#')) {
    const point = Number(name.replace(/^#x/i, '0x').replace('#', ''));
    const isCharacter = point > 0 && point <= 0x10ffff && (point < 0xd800 || point > 0xdfff);
    return isCharacter ? unstyled(cleanText(String.fromCodePoint(point))) : undefined;
  }
  const accent = accents.get(name.slice(1));
  return characters.get(name) ?? (accent && (name.charAt(0) + accent).normalize('NFC'));
}

function decodeEntities(text: string): string {
  return text.replace(/&(?:amp;(?=#))?(#?\w{1,10});/g, (whole, name: string) => entityText(name) ?? whole);
}

/** Text with its known tags and entities resolved. A tag that is never closed is text: `the <b> element`. */
export function fromHtml(text: Styled): Styled {
  if (!text.includes('<') && !text.includes('&')) return text;
  const closed = new Set(text.toLowerCase().match(/(?<=<\/)[a-z\d-]+(?=>)/g));
  const styled = text.replace(TAG, (whole, slash: string, space: string | undefined, tag: string) => {
    const name = tag.toLowerCase();
    if (!space && name !== 'br' && !closed.has(name)) return whole;
    const style = TAG_STYLES.get(name);
    if (style) return slash ? closing(style) : opening(style);
    if (BLOCK_TAG.test(name)) return ' ';
    return space || INLINE_TAG.test(name) ? '' : whole;
  });
  return decodeEntities(styled.replace(RAISED_NUMBER, (_, power: string) => exponent(power)));
}

const STYLE_TAGS: Readonly<Partial<Record<StyleName, string>>> = {
  italic: 'i',
  bold: 'b',
  sub: 'sub',
  sup: 'sup',
};

/** Styled text with the few tags that CSL knows. It has no escapes, so all else stands as it is. */
export function toHtml(text: Styled): string {
  return runsOf(text)
    .map((run) =>
      run.styles
        .flatMap((style) => STYLE_TAGS[style] ?? [])
        .reduce((inner, tag) => `<${tag}>${inner}</${tag}>`, run.text),
    )
    .join('');
}
