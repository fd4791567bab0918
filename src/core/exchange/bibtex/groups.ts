/** JabRef's tree of groups, which it keeps in a `@Comment`, one `depth Kind:name\;…;` to a line. */

import { SUBGROUP } from '../../work/details.ts';

export const GROUPING = 'jabref-meta: grouping:';
const ROOT = '0 AllEntriesGroup:;';

/** The line of each group in a tree, by its path. */
export function linesByPath(comment: string): Map<string, string> {
  const lines = new Map<string, string>();
  const names: string[] = [];
  for (const [line, depth, name = ''] of comment.matchAll(/^([1-9]\d?) \w+:((?:\\\\\\.|[^\\\n])*).*/gm)) {
    names.splice(Number(depth) - 1, names.length, name.replace(/\\\\\\(.)/g, '$1'));
    lines.set(names.join(SUBGROUP), line);
  }
  return lines;
}

export const groupName = (path: string): string => path.split(SUBGROUP).at(-1) ?? '';

/** The path of each group in a tree, by its name, which is all that an entry has. */
export function groupPaths(comment: string): Map<string, string> {
  return new Map([...linesByPath(comment).keys()].toReversed().map((path) => [groupName(path), path]));
}

/** The trees as one, with any of `paths` that they lack, since JabRef shows only the groups in its tree. */
export function groupTree(comments: Iterable<string>, paths: Iterable<string>): string | undefined {
  const lines = new Map([...comments].flatMap((comment) => [...linesByPath(comment)]));
  const known = new Set([...lines.keys()].map(groupName));
  for (const path of paths) {
    if (known.has(groupName(path))) continue;
    path.split(SUBGROUP).forEach((name, at, names) => {
      const own = names.slice(0, at + 1).join(SUBGROUP);
      if (!lines.has(own))
        lines.set(own, `${at + 1} StaticGroup:${name.replace(/[\\;]/g, '\\\\\\$&')}\\;0\\;1\\;\\;\\;\\;;`);
    });
  }
  const children = new Map<string, string[]>();
  for (const path of lines.keys()) {
    const parent = path.split(SUBGROUP).slice(0, -1).join(SUBGROUP);
    if (path) children.set(parent, [...(children.get(parent) ?? []), path]);
  }
  const below = (parent: string): string[] =>
    (children.get(parent) ?? []).flatMap((path) => [lines.get(path) ?? '', ...below(path)]);
  return lines.size > 0 ? [GROUPING, ROOT, ...below('')].join('\n') : undefined;
}
