/** Giving a record a keyword or putting it in a group, and the reverse. Nothing else in it changes. */

import { readValues, withValues } from '../records/write.ts';
import { escapeTroff } from '../text/escapes.ts';
import { plainText } from '../text/spans.ts';
import { detailValues, withDetail } from '../work/details.ts';
import { keywordSeparator } from '../work/keywords.ts';
import { fieldValues, valueKey } from './facets.ts';

export interface Tag {
  facet: 'keyword' | 'group';
  /** In plain text. */
  value: string;
}

const fieldOf = ({ facet }: Tag): string => (facet === 'group' ? 'Y' : 'K');
const isTag = ({ value }: Tag, other: string): boolean => valueKey(other) === valueKey(value);
const hasTag = (tag: Tag, troff: string): boolean =>
  (tag.facet === 'group' ? detailValues(troff, 'groups') : fieldValues('K', troff)).some((each) =>
    isTag(tag, each),
  );

/** The keywords of a `%K` as they are written. One may have run over a line's end. */
function writtenKeywords(troff: string): string[] {
  const mark = keywordSeparator(troff.replaceAll('\n', ' ')).trim();
  return troff.split(new RegExp(`(?<!\\\\\\*?)${mark}(?:\\s+|$)`)).filter(Boolean);
}

function keywordList(keywords: readonly string[], old: string): string {
  const hasComma = keywords.some((keyword) => /,\s/.test(keyword));
  if (hasComma && keywords.length === 1) return `${keywords[0]};`;
  return keywords.join(hasComma ? '; ' : keywordSeparator(old));
}

/** A record's clean text with a tag. It joins the last of the fields, which is the one that refer reads. */
export function withTag(text: string, tag: Tag): string {
  const values = readValues(text).get(fieldOf(tag)) ?? [];
  if (values.some((troff) => hasTag(tag, troff))) return text;
  const last = values.at(-1) ?? '';
  const changed =
    tag.facet === 'group'
      ? withDetail(last, 'groups', [...detailValues(last, 'groups'), tag.value])
      : keywordList([...writtenKeywords(last), escapeTroff(tag.value)], last);
  return withValues(text, new Map([[fieldOf(tag), [...values.slice(0, -1), changed]]]));
}

export function withoutTag(text: string, tag: Tag): string {
  const isOther = (value: string): boolean => !isTag(tag, value);
  const without = (troff: string): string => {
    if (!hasTag(tag, troff)) return troff;
    if (tag.facet === 'group')
      return withDetail(troff, 'groups', detailValues(troff, 'groups').filter(isOther));
    return keywordList(
      writtenKeywords(troff).filter((keyword) => isOther(plainText(keyword))),
      troff,
    );
  };
  const values = readValues(text).get(fieldOf(tag)) ?? [];
  const changed = withValues(text, new Map([[fieldOf(tag), values.map(without)]]));
  // Without its only field it would be no record.
  return /^%/m.test(changed) ? changed : text;
}
