// Shared with the page: reading, checking and editing one record.

export { EXPORT_FORMATS } from '../../core/exchange/formats.ts';
export {
  answerTo,
  FIELD_LABELS,
  isFieldName,
  labelOf,
} from '../../core/records/prompts.ts';
export { mayRepeat, oneLine, recordTexts } from '../../core/records/record.ts';
export { readValues, withValues } from '../../core/records/write.ts';
export { referenceSpans, shortName } from '../../core/search/row.ts';
export { CHECKS, checkRecord } from '../../core/work/checks/checks.ts';
export { combineEdits, mergeRecords, mergeRows } from '../../core/work/duplicates/merge.ts';
export { REASONS } from '../../core/work/duplicates/reasons.ts';
export { kindOf, SHAPES } from '../../core/work/kinds.ts';
export { DISTINCT_SETTING, REVIEW_TASK } from '../editing/review.ts';
