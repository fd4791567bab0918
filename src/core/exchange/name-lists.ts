import { isBodyName, OTHERS } from './people.ts';

/** Names that stand apart by commas alone: `A. Fenwick, B. Marsh` or `Fenwick, A., Marsh, B.` */
export function splitCommaList(text: string): string[] {
  const parts = text.split(', ');
  if (parts.length < 2 || isBodyName(text) || /^\{|\\ /.test(text)) return [text];
  const isInitials = (part: string): boolean => /^(?:\p{Lu}\.[ ~-]?)+$/u.test(part);
  const isWholeName = (part: string): boolean =>
    !isInitials(part) && (/^\p{Lu}\.[ ~-]/u.test(part) || (parts.length > 2 && part.includes(' ')));
  if (parts.every(isWholeName) && !(parts.length === 2 && parts[1]?.endsWith('.'))) return parts;
  const isPaired = parts.length % 2 === 0 && parts.every((part, at) => isInitials(part) === (at % 2 === 1));
  return isPaired ? parts.flatMap((part, at) => (at % 2 ? `${parts[at - 1]}, ${part}` : [])) : [text];
}

/** The people of a field that may hold several: `A. Fenwick and B. Marsh`, `A. Fenwick et al.` */
export function splitPeople(text: string): string[] {
  const names = text.replace(/,? et\.? al\.?$/, ` and ${OTHERS}`).split(/,? and /);
  const isList = names.every((name) => name === OTHERS || /[ ,]./.test(name)) || names.at(-1) === OTHERS;
  return isList && !text.endsWith(',') && !isBodyName(text) ? names.flatMap(splitCommaList) : [text];
}
