import type { IndexSettings } from '../core/index/build.ts';
import type { FileKind } from './state.ts';

/** The largest table size, or cap on keys, that the user may set. */
export const LARGEST_SETTING = 2 ** 24;

export interface IndexPlan {
  /** Its files are stored as `base.ia` and so on. */
  base: string;
  kinds: FileKind[];
  /** The setting that holds the user's changes to `defaults`. */
  setting: string;
  defaults: IndexSettings;
}

export const REFERENCES: IndexPlan = { base: 'Index', kinds: ['database'], setting: 'index', defaults: {} };
export const TEXTS: IndexPlan = {
  base: 'All',
  kinds: ['document', 'style', 'text'],
  setting: 'lookall',
  defaults: { wholeFiles: true, keyCap: 50 },
};
