import { oneLine } from '../../records/record.ts';
import { changedValues, readValues, withValues } from '../../records/write.ts';

/** One field of two records that are to be merged, the first being the one that stays. */
export interface MergeRow {
  name: string;
  values: [first: string[], second: string[]];
  /** Both have it and they differ, so one must be chosen. Keywords and details never are: both sides' are kept. */
  isChoice: boolean;
  /** The side taken unless the user says otherwise: the one that says more, but the first's label. */
  suggested: 0 | 1;
}

function said(values: readonly string[]): string {
  return values.map(oneLine).join('\n');
}

export function mergeRows(first: string, second: string): MergeRow[] {
  const [ours, theirs] = [readValues(first), readValues(second)];
  return Array.from(new Set([...ours.keys(), ...theirs.keys()]), (name) => {
    const values: MergeRow['values'] = [ours.get(name) ?? [], theirs.get(name) ?? []];
    const [a, b] = [said(values[0]), said(values[1])];
    const isChoice = !'KY'.includes(name) && a !== '' && b !== '' && a !== b;
    // A name with its surname first is longer by a comma, and no better.
    const isFuller = b.replaceAll(',', '').length > a.replaceAll(',', '').length;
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
  return [...keywords.slice(0, -1), [...keywords.slice(-1), ...new Set(fresh)].join(separator)];
}

/** Values with the lines of `more` that they lack, added to the last. */
function withLines(values: readonly string[], more: readonly string[]): string[] {
  const known = new Set(values.flatMap((value) => value.split('\n')));
  const fresh = more.flatMap((value) => value.split('\n')).filter((line) => !known.has(line));
  return [...values.slice(0, -1), [...values.slice(-1), ...fresh].join('\n')];
}

/**
 * The first record with what the second adds. `sides` overrules the suggested side of some fields. The label
 * that is not taken joins the keywords, so that a citation by either record's keys still finds the work.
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
  const lostLabels = sidesOf('L')
    .flat()
    .filter((label) => !merged.get('L')?.includes(label));
  merged.set('K', withKeywords(keywords, [...others, ...lostLabels]));
  merged.set('Y', withLines(...sidesOf('Y')));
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
