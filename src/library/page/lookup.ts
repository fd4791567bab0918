// Shared with the page: what to look up and whom to ask, and what an answer would change.

export { changesFrom, questionFor, withChanges, withFilesOf } from '../../core/lookup/complete.ts';
export { isOnlyIdentifiers, keyOf, questionText, readQuestions } from '../../core/lookup/questions.ts';
export { batchesOf, servicesFor } from '../../core/lookup/services.ts';
