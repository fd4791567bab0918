import { cached } from '../../core/lists.ts';
import type { Steps } from '../../core/pause.ts';
import { type Group, type Groups, groupsIn, groupTree } from '../../core/search/groups.ts';
import type { FileSnapshot } from '../file-snapshot.ts';
import { allSegments } from '../record-refs.ts';
import { inSlices } from './time-slices.ts';

/** Kept for each segment, so that an edit costs only its own. */
const inSegments = new WeakMap<Uint8Array, Groups>();
const trees = new WeakMap<FileSnapshot, Promise<Group[]>>();

function* readTree(snapshot: FileSnapshot): Steps<Group[]> {
  const parts: Groups[] = [];
  for (const { bytes } of allSegments(snapshot)) {
    parts.push(cached(inSegments, bytes, () => groupsIn(bytes)));
    yield 0;
  }
  return groupTree(parts);
}

/** The groups of all the databases. */
export function groupTreeOf(snapshot: FileSnapshot): Promise<Group[]> {
  return cached(trees, snapshot, () => inSlices(readTree(snapshot)));
}
