/** What the page must know to follow the checks and the search for duplicates. */

/** The label of the task that reads the whole library. */
export const REVIEW_TASK = 'Reading the records';

/** The setting that lists the names of the pairs that are not duplicates. */
export const DISTINCT_SETTING = 'not-duplicates';
