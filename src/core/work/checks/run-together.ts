/** The check for records that lack the blank line between them. */

import { type Field, isWrapperLine } from '../../records/record.ts';
import { type Finding, filledFields, quoted } from './finding.ts';

interface Joints {
  /** The lines, from 0, on which the second and later records start. */
  lines: number[];
  /** No line could as well belong on the other side of a joint. */
  isSure: boolean;
}

/** Besides a title, two records share some of these. One record with two titles does not. */
const TELLING = 'AQDJBIPVLU';

/** Fields that are as likely to open the next record as to close this one. */
const OPENERS = 'AQEL';

/** Which of the fields after one title, up to the next title, starts the next record. */
function jointAmong(
  fields: readonly Field[],
  start: number,
  title: number,
  next: number,
): [number, isSure: boolean] {
  const nameAt = (at: number): string => fields[at]?.name ?? '';
  const seen = new Set(fields.slice(start, title + 1).map(({ name }) => name));
  let [opening, repeat] = [-1, -1];
  for (let at = title + 1; at <= next; at++) {
    const name = nameAt(at);
    if (name === nameAt(at - 1) && name !== 'T') continue;
    if (name === nameAt(start)) opening = at;
    if (repeat < 0 && seen.has(name)) repeat = at;
    seen.add(name);
  }
  const joint = opening < 0 || OPENERS.includes(nameAt(repeat)) ? repeat : opening;
  return [joint, opening === repeat && !OPENERS.includes(nameAt(joint - 1))];
}

/**
 * Whether a record can start nowhere but at its first field. Any field may open a record, so it must have its
 * own of the one `before` it. And if its first field comes back later, that one may be the true start.
 */
function startsClearly(record: readonly Field[], before: Field | undefined): boolean {
  const names = record.map(({ name }) => name);
  const comesBack = names.some((name, at) => at > 0 && name === names[0] && names[at - 1] !== name);
  return !comesBack && names.includes(before?.name ?? '');
}

function jointsByFields(fields: readonly Field[]): Joints {
  const titles = fields.flatMap(({ name }, at) => (name === 'T' ? at : []));
  const joints: number[] = [];
  let areSure = true;
  for (const [index, next] of titles.slice(1).entries()) {
    const start = joints.at(-1) ?? 0;
    const [joint, isSure] = jointAmong(fields, start, titles[index] ?? 0, next);
    const before = new Set(fields.slice(start, joint).map(({ name }) => name));
    const after = fields.slice(joint, titles[index + 2]);
    const shared = after.filter(({ name }) => TELLING.includes(name) && before.has(name));
    if (shared.length === 0) {
      // A record with ever more titles is not searched again for each.
      if (index > joints.length) break;
      continue;
    }
    joints.push(joint);
    areSure &&= isSure && shared.length > 1;
  }
  return {
    lines: joints.map((joint) => fields[joint]?.line ?? 0),
    isSure:
      areSure &&
      joints.every((joint, at) => startsClearly(fields.slice(joint, joints[at + 1]), fields[joint - 1])),
  };
}

/** Where blank lines are missing in what should be several records. */
function findJoints(text: string, fields: readonly Field[]): Joints {
  const lines = text.includes('\n.[') ? text.split('\n') : [];
  const [first, last] = [fields[0]?.line ?? 0, fields.at(-1)?.line ?? 0];
  const wrapped = lines.flatMap((line, at) =>
    at > first && at < last && line.startsWith('.[') && isWrapperLine(line) ? at : [],
  );
  return wrapped.length > 0 ? { lines: wrapped, isSure: true } : jointsByFields(fields);
}

/** The text cut before each of the given lines. */
function cutAt(text: string, joints: readonly number[]): string[] {
  const lines = text.replace(/\n$/, '').split('\n');
  return [0, ...joints].map((from, at) => `${lines.slice(from, joints[at]).join('\n')}\n`);
}

export function checkJoints(fields: readonly Field[], text: string): Finding[] {
  const { lines, isSure } = findJoints(text, fields);
  return lines.slice(0, 1).map((line) => {
    const message = `This looks like ${lines.length + 1} records with no blank line between them.`;
    const label = `Start a new record at ${quoted(text.split('\n')[line] ?? '')}`;
    const apply = (now: string): string => cutAt(now, findJoints(now, filledFields(now)).lines).join('\n');
    return { line, message, fix: { label, isSafe: isSure, apply } };
  });
}
