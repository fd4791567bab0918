import { oneLine } from '../../records/record.ts';
import { addedToLast, changedValues, readValues, withValues } from '../../records/write.ts';
import { plainText } from '../../text/spans.ts';
import { DETAIL_LABELS, detailValues, withDetail, writeDetails } from '../details.ts';
import { doiOf } from '../links.ts';

/** One field of two records that are to be merged, the first being the one that stays. */
export interface MergeRow {
  name: string;
  values: [first: string[], second: string[]];
  /** Both have it and they differ, so one must be chosen. Keywords, details and notes never are: both sides' are kept. */
  isChoice: boolean;
  /** The side taken unless the user says otherwise: the one that says more, but the first's label. */
  suggested: 0 | 1;
}

function said(values: readonly string[]): string {
  return values.map(oneLine).join('\n');
}

/** A surname put first, a last stop and a database's `[Review]` make a value longer, and no better. A DOI outlasts any link. */
function fullness(name: string, value: string): number {
  if (name === 'U' && doiOf(value)) return Number.POSITIVE_INFINITY;
  return value.replace(/,|\.$|(?<=[.\]]) ?\[.*|[[\]]/g, '').replace(/\.$/, '').length;
}

export function mergeRows(first: string, second: string): MergeRow[] {
  const [ours, theirs] = [readValues(first), readValues(second)];
  return Array.from(new Set([...ours.keys(), ...theirs.keys()]), (name) => {
    const values: MergeRow['values'] = [ours.get(name) ?? [], theirs.get(name) ?? []];
    const [a, b] = [said(values[0]), said(values[1])];
    const isChoice = !'KYZ'.includes(name) && a !== '' && b !== '' && a !== b;
    const isFuller = a === '' || (b !== '' && fullness(name, b) > fullness(name, a));
    return { name, values, isChoice, suggested: isFuller && !(name === 'L' && isChoice) ? 1 : 0 };
  });
}

/** Keywords with those of `more` that they lack, added to the last line. */
export function withKeywords(keywords: readonly string[], more: readonly string[]): string[] {
  const all = keywords.join(' ');
  const separator = all.includes(',') || more.some((text) => text.includes(',')) ? ', ' : ' ';
  const wordsOf = (text: string): string[] => text.toLowerCase().split(/[\s,;]+/);
  const known = new Set(wordsOf(all));
  const fresh = more
    .flatMap((text) => oneLine(text).split(text.includes(',') ? ',' : ' '))
    .map((keyword) => keyword.trim())
    .filter((keyword) => keyword !== '' && !wordsOf(keyword).every((word) => known.has(word)));
  if (fresh.length === 0) return [...keywords];
  return addedToLast(keywords, new Set(fresh), separator);
}

/** Values with the lines of `more` that they lack, added to the last. */
function withLines(values: readonly string[], more: readonly string[]): string[] {
  const known = new Set(values.flatMap((value) => value.split('\n')));
  const fresh = more.flatMap((value) => value.split('\n')).filter((line) => !known.has(line));
  return addedToLast(values, fresh, '\n');
}

/**
 * A BibTeX or CSL entry holds each field once. So where `details` keep that field too, the other value becomes a plain
 * remark, and another spelling of the same value goes.
 */
function withoutClashes(details: readonly string[], more: string): string {
  const known = new Set(details.flatMap((value) => value.split('\n')));
  const fieldOf = (line: string): string | undefined =>
    /^(?:BibTeX|CSL) [^:]+?(?=(?:, continued)?:)/.exec(line)?.[0];
  const fields = new Set([...known].map(fieldOf));
  const lines = more.split('\n').flatMap((line) => {
    const field = fieldOf(line);
    if (!field || !fields.has(field) || known.has(line)) return line;
    return /@|, in part$/.test(field) ? [] : line.slice(line.indexOf(' ') + 1);
  });
  return lines.join('\n');
}

/** The values of `%Y` with more keys in their one `Other keys` line, and without the record's `own`. */
function withOtherKeys(details: string[], more: readonly string[], own: readonly string[]): string[] {
  const keys = new Set([...detailValues(details.join('\n'), 'otherKeys'), ...more.map(plainText)]);
  for (const key of own) keys.delete(plainText(key));
  return details.map((value, at) =>
    withDetail(value, 'otherKeys', at === details.length - 1 ? [...keys] : []),
  );
}

/**
 * The first record with what the second adds. `sides` overrules the suggested side of some fields. The label
 * that is not taken joins the keywords, so that a citation by either record's keys still finds the work, and the
 * other keys, so that it does in an export too. A link that is not taken joins the details.
 */
export function mergeRecords(
  first: string,
  second: string,
  sides: ReadonlyMap<string, 0 | 1> = new Map(),
): string {
  const rows = mergeRows(first, second);
  const merged = new Map(
    rows.map(({ name, values, suggested }) => [name, values[sides.get(name) ?? suggested]]),
  );
  const sidesOf = (name: string): MergeRow['values'] =>
    rows.find((row) => row.name === name)?.values ?? [[], []];
  const [keywords, others] = sidesOf('K');
  const lost = (name: string): string[] =>
    sidesOf(name)
      .flat()
      .filter((value) => !merged.get(name)?.includes(value));
  merged.set('K', withKeywords(keywords, [...others, ...lost('L')]));
  merged.set('Z', withLines(...sidesOf('Z')));
  const isOtherLink = (link: string): boolean =>
    !merged
      .get('U')
      ?.some((own) => (doiOf(own) ?? own).toLowerCase() === (doiOf(link) ?? link).toLowerCase());
  const links = lost('U')
    .filter(isOtherLink)
    .map((link) => ({ label: DETAIL_LABELS.url, value: plainText(link) }));
  const [details, moreDetails] = sidesOf('Y');
  const all = withLines(
    details,
    [...moreDetails.map((more) => withoutClashes(details, more)), writeDetails(links)].filter(Boolean),
  );
  merged.set('Y', withOtherKeys(all, lost('L'), merged.get('L') ?? []));
  return withValues(first, merged);
}

/** Whether two records can be merged with nothing to choose and nothing lost. */
export function agree(first: string, second: string): boolean {
  return mergeRows(first, second).every(({ name, isChoice }) => !isChoice || name === 'L');
}

/** Two edits of one record as one, if they changed only fields, and different ones. */
export function combineEdits(original: string, mine: string, theirs: string): string | undefined {
  const before = readValues(original);
  const [changes, others] = [
    changedValues(before, readValues(mine)),
    changedValues(before, readValues(theirs)),
  ];
  if ([...changes.keys()].some((name) => others.has(name))) return undefined;
  return withValues(original, changes) === mine ? withValues(theirs, changes) : undefined;
}
