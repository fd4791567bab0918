/** A work in the words of the record pane, as a reference book would set it. */

import { type Run, runsOf, type Styled, withStyle } from '../text/styled.ts';
import { DETAIL_LABELS } from '../work/details.ts';
import { doiLink } from '../work/links.ts';
import { fullName, isOthers, type Person } from '../work/people.ts';
import { editionText, joined } from '../work/wording.ts';
import type { TextDetail, Work } from '../work/work.ts';
import { authorValue } from './facets.ts';

export interface Link {
  text: string;
  /** Only an address on the web: a record may hold `javascript:`. */
  href?: string;
}

export interface Reference {
  /** Its kind and date. */
  heading: string;
  title: Run[];
  /** `value` is the author as Browse lists it. `et al.` has none. */
  authors: { name: string; value?: string }[];
  /** Where it appeared, who edited it, and who published it. */
  lines: Run[][];
  links: Link[];
  texts: { heading: string; runs: Run[] }[];
  details: (Link & { label: string })[];
}

/** Where an identifier leads. */
const RESOLVERS: Partial<Record<TextDetail, string>> = {
  pmid: 'https://pubmed.ncbi.nlm.nih.gov/',
  arxiv: 'https://arxiv.org/abs/',
};

const nameOf = (person: Person): string => (isOthers(person) ? 'et al.' : fullName(person));

function credit(verb: string, people: readonly Person[]): string {
  return people.length > 0 ? `${verb} by ${people.map(nameOf).join(', ')}` : '';
}

/** `pp. 3–9`, `p. 12`; but `Article 548` and `e1001` as they are. */
function pagesText(pages: string): string {
  const isSeveral = /^\w?\d+[-,]|^[ivxlc]+[-,]/i.test(pages);
  return (isSeveral ? 'pp.\u00a0' : /^\d+$/.test(pages) ? 'p.\u00a0' : '') + pages.replaceAll('-', '–');
}

function venueOf(work: Work): Styled {
  const { title, container, isInBook, series, volume, number, genre, edition, version, pages } = work;
  const parts = [
    title && container && (isInBook ? 'In ' : '') + withStyle('italic', container),
    series,
    /^[\dIVXL]/.test(volume) ? `vol.\u00a0${volume}` : volume,
    /^\d\S*$/.test(number) && !genre ? `no.\u00a0${number}` : joined([genre, number], ' '),
    edition && editionText(edition),
    version && `version ${version}`,
    pagesText(pages),
  ];
  return joined(parts, ', ');
}

function linkTo(text: string): Link {
  const href = /^www\./i.test(text) ? `https://${text}` : text;
  return /^(?:https?|ftp):\/\//i.test(href) ? { text, href } : { text };
}

/** The abstract, and what the library's owner has noted in `%Z`, or in `%Y` under no label. */
function textsOf({ abstract, annotation, extras }: Work): Reference['texts'] {
  const remarks = extras.flatMap(({ label, value }) => (label || value.startsWith('%') ? [] : value));
  return Object.entries({ Abstract: abstract, Notes: joined([annotation, ...remarks], ' ') }).flatMap(
    ([heading, text]) => (text ? { heading, runs: runsOf(text) } : []),
  );
}

function detailsOf({ key, details }: Work): Reference['details'] {
  const known = (Object.entries(details) as [TextDetail, string][]).map(([detail, text]) => {
    const resolver = RESOLVERS[detail];
    return { label: DETAIL_LABELS[detail], text, href: resolver && resolver + text };
  });
  return [{ label: 'Key', text: key }, ...known].filter(({ text }) => text);
}

export function referenceOf(work: Work): Reference {
  const { kind, date, people, doi, urls } = work;
  const lines = [
    venueOf(work),
    credit('Edited', people.editor),
    credit('Translated', people.translator),
    joined([work.publisher, work.place], ', '),
    work.note,
  ];
  return {
    heading: joined([kind === 'other' ? '' : kind, date.text], ' · '),
    title: runsOf(work.title || work.container || 'Untitled'),
    authors: people.author.map((person) => ({
      name: nameOf(person),
      value: isOthers(person) ? undefined : authorValue(person),
    })),
    lines: lines.filter(Boolean).map(runsOf),
    links: [...(doi ? [{ text: `doi:${doi}`, href: doiLink(doi) }] : []), ...[...new Set(urls)].map(linkTo)],
    texts: textsOf(work),
    details: detailsOf(work),
  };
}
