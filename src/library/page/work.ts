// Shared with the page: putting the parts of a work into words.

export { runsOf } from '../../core/text/styled.ts';
export { DETAIL_LABELS } from '../../core/work/details.ts';
export { doiLink } from '../../core/work/links.ts';
export { fullName, isOthers } from '../../core/work/people.ts';
export { editionText } from '../../core/work/wording.ts';
