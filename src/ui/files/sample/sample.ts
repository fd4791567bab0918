import paper from './sample.ms?raw';
import database from './sample.ref?raw';

export const SAMPLE_FILES: readonly [name: string, text: string][] = [
  ['sample.ref', database],
  ['sample.ms', paper],
];
