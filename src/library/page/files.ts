// Shared with the page: the library's files and limits.

export { LIMITS } from '../../core/limits.ts';
export { VERSION } from '../../core/version.ts';
export { foldersOf, freeName } from '../names.ts';
export { FILE_KINDS, newId } from '../state.ts';
