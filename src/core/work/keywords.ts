/** The list in a `%K`. Keywords stand apart by commas, or by semicolons if one of them has a comma. */

export function keywordSeparator(list: string): '; ' | ', ' {
  return /;(?: |$)/.test(list) ? '; ' : ', ';
}

export function splitKeywords(list: string): string[] {
  return list.replace(/;$/, '').split(keywordSeparator(list));
}
