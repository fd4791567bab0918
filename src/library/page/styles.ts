// Shared with the page: sort keys, styles and formatted blocks.

export { DEFAULT_KEYS, parseSortKeys } from '../../core/sortbib/keys.ts';
export { isStyleName, STYLE_NAMES, STYLE_ORDERS, STYLE_TITLES } from '../../core/styles/style-names.ts';
export { blockElement } from '../../core/troff/output/elements.ts';
export {
  choiceOfCsl,
  choiceOfFile,
  cslOfChoice,
  DEFAULT_STYLE,
  fileOfChoice,
  isCatalogued,
} from '../bibliography/style-choice.ts';
