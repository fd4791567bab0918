// Shared with the page: the parts of a work that the form has boxes for, though refer has no letter.

export { DETAIL_LABELS, detailNamed, withDetail } from '../../core/work/details.ts';
export { impliedKind } from '../../core/work/kinds.ts';
export { doiLink, doiOf, isLink } from '../../core/work/links.ts';
export { editionText, readNote, sentences } from '../../core/work/wording.ts';
