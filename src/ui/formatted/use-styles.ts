// The styles that are at hand without a search.

import type { StyleChoice } from '../../library/bibliography/style-choice.ts';
import {
  choiceOfFile,
  cslOfChoice,
  DEFAULT_STYLE,
  isCatalogued,
  isStyleName,
  STYLE_NAMES,
  STYLE_TITLES,
} from '../../library/page/styles.ts';
import { useSetting } from '../bridge/settings.ts';
import { useFiles } from '../bridge/status.ts';
import { useQuery } from '../bridge/use-query.ts';
import { worker } from '../bridge/worker.ts';

export interface Offer {
  choice: StyleChoice;
  title: string;
  /** What kind of style it is. */
  note: string;
}

const MOST_RECENT = 8;
const NONE: unknown[] = [];

/** A stored choice if the library still has that style, by its file's id or else its name; otherwise the default. */
export function useStyleChoice(stored: string, fileId?: string): StyleChoice {
  const files = useFiles('style');
  if (isStyleName(stored) || isCatalogued(stored)) return stored;
  const file =
    files.find(({ id }) => id === fileId) ?? files.find(({ name }) => choiceOfFile(name) === stored);
  return file ? choiceOfFile(file.name) : DEFAULT_STYLE;
}

/** A backup may have been edited, so the setting is not taken on trust. */
function isOffer(stored: unknown): stored is Offer {
  const { choice, title, note } = (stored ?? {}) as Partial<Offer>;
  return [choice, title, note].every((part) => typeof part === 'string') && isCatalogued(choice ?? '');
}

/** The styles by the heading that they stand under, and a way to add one to those used lately. */
export function useOffers(current: StyleChoice): [Record<string, Offer[]>, (offer: Offer) => void] {
  const [stored, setRecent] = useSetting('recent-styles', NONE);
  const recent = stored.filter(isOffer);
  const isListed = !isCatalogued(current) || recent.some(({ choice }) => choice === current);
  // A style that was not picked here, as from a Makefile or a template, is known only by its name.
  const unlisted = isListed ? undefined : cslOfChoice(current);
  const { data: found } = useQuery(
    async () => (unlisted ? worker.styles.search(unlisted) : undefined),
    [unlisted],
  );
  const title = found?.styles.find(({ name }) => name === unlisted)?.title ?? unlisted ?? '';
  const groups = {
    'Macro styles, which also work with GNU refer': STYLE_NAMES.map((choice) => ({
      choice,
      title: STYLE_TITLES[choice],
      note: 'Macros, also for GNU refer',
    })),
    'Your own': useFiles('style').map(({ name }) => {
      const choice = choiceOfFile(name);
      return { choice, title: name, note: cslOfChoice(choice) ? 'Your CSL file' : 'Your macros' };
    }),
    'CSL styles': isListed ? recent : [{ choice: current, title, note: '' }, ...recent],
  };
  const remember = (offer: Offer): void => {
    const others = recent.filter(({ choice }) => choice !== offer.choice);
    if (isCatalogued(offer.choice)) setRecent([offer, ...others].slice(0, MOST_RECENT));
  };
  return [groups, remember];
}
