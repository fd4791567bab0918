import { useMemo, useState } from 'react';
import type { BibliographyRequest } from '../../library/bibliography/request.ts';
import { searchOf } from '../../library/page/search.ts';
import { cslOfChoice, DEFAULT_KEYS, parseSortKeys } from '../../library/page/styles.ts';
import { diagnosticOf } from '../../library/page/text.ts';
import type { Question } from '../../library/search/question.ts';
import { useFiles } from '../bridge/status.ts';
import { useStyleChoice } from '../formatted/use-styles.ts';
import { useQuestion } from '../library/use-question.ts';
import { type Choices, flagsOf } from './choices.ts';

/** Why sort keys cannot be used, if they cannot. */
export function faultInKeys(keys: string): string | undefined {
  try {
    parseSortKeys(keys);
    return undefined;
  } catch (error) {
    return diagnosticOf(error).message;
  }
}

/** The Library tab's search, if something is typed there, as a search for references in no special order. */
export function useLibrarySearch(): Question | undefined {
  const { text, file } = useQuestion();
  return text.trim() === '' ? undefined : { text, file, scope: 'references' };
}

/**
 * The bibliography that the controls ask for, as the same object until they ask for another. Keys that make no
 * sense leave the last that did; a file or a search that is gone leaves the whole library.
 */
export function useRequest(choices: Choices): BibliographyRequest {
  const [keys, setKeys] = useState(faultInKeys(choices.keys) ? DEFAULT_KEYS : choices.keys.trim());
  if (keys !== choices.keys.trim() && !faultInKeys(choices.keys)) setKeys(choices.keys.trim());
  const file = useFiles('database').find(({ id }) => id === choices.source);
  const search = useLibrarySearch();
  const selection = file
    ? { file: file.name }
    : { query: search && choices.source === 'search' ? searchOf(search) : '' };
  const style = useStyleChoice(choices.style, choices.styleId);
  const json = JSON.stringify({
    selection,
    keys,
    style,
    flags: flagsOf(choices, cslOfChoice(style) !== undefined),
  });
  return useMemo(() => JSON.parse(json), [json]);
}
