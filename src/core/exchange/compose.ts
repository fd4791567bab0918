/** The one place that decides which refer field each part of an entry goes to. */
import { joinDate, tidyDate } from './dates.ts';
import { DETAILS, detailLine } from './details.ts';
import type { Draft } from './draft.ts';
import { impliedKind, isItalicField } from './kinds.ts';
import { doiLink, doiOf, isLink } from './links.ts';
import { fullName, nameToTroff } from './people.ts';
import { type Styled, toTroff, unstyled } from './styled.ts';

type Fields = Record<string, Styled | undefined>;

const FIELD_ORDER = 'TJBSRVNPICDOUK';

const joined = (parts: readonly (Styled | undefined)[], between: string): Styled =>
  parts.filter(Boolean).join(between);

function sentences(parts: readonly Styled[]): Styled {
  const present = [...new Set(parts)].filter(Boolean);
  return present
    .map((part, at) => (at < present.length - 1 && !/[.?!,;:]$/.test(part) ? `${part}.` : part))
    .join(' ');
}

export function withSubtitle(title: Styled, subtitle: Styled): Styled {
  return joined([title, subtitle], /[.?!:]$/.test(title) ? ' ' : ': ');
}

function containers(draft: Draft, title: Styled): Fields {
  switch (draft.kind.shape) {
    case 'in-periodical':
      return { J: draft.take('journal', 'container', 'shortJournal', 'book'), S: draft.take('series') };
    case 'in-book':
      return {
        B: draft.take('book', 'container', 'journal', 'event', 'shortJournal'),
        S: draft.take('series'),
      };
    case 'other':
      if (draft.peek('book') && draft.peek('book') !== title)
        return { B: draft.take('book'), S: draft.take('series') };
      return { J: draft.take('journal', 'container'), S: draft.take('series') };
    default:
      return { S: draft.take('series', 'container', 'journal') };
  }
}

function report(draft: Draft): Styled {
  const { name, shape } = draft.kind;
  if (shape !== 'report') return '';
  const number = draft.take('number', 'issue');
  const genre = draft.take('genre');
  if (name === 'thesis') {
    const degree = /thes[ie]s|dissertation|th[eè]se|tes[ei]|arbeit/i.test(genre)
      ? genre
      : joined([genre, 'thesis'], ' ');
    return joined([degree.replace(/^thesis$/, 'Thesis'), number], ' ');
  }
  const isBare = !genre && !/\p{L}{2} /u.test(number) && (number !== '' || name === 'report');
  return joined([isBare ? name.replace(/^./, (letter) => letter.toUpperCase()) : genre, number], ' ');
}

function pages(draft: Draft): Styled {
  const first = draft.take('pages', 'articleNumber');
  const last = draft.take('lastPage');
  const range = last === first || /[-–]/.test(first) ? first : joined([first, last], '-');
  return range.replace(/^pp?\.\s*/, '').replace(/ ?[-‐‑–—−]+ ?/g, '-');
}

function edition(text: Styled): Styled {
  const number = /^\d+(?=\.?(?: edition)?$)/.exec(text)?.[0];
  if (number)
    return `${number}${['', 'st', 'nd', 'rd'][/1\d$/.test(number) ? 0 : Number(number) % 10] || 'th'} edition`;
  if (/\b(?:[eé]d|edn|[eé]di[tcz]\S+|aufl\S*|ausg\S*|version)(?:\b|$)/i.test(text))
    return text.replace(/(?<=edition) edition$/i, '');
  return text && `${text} edition`;
}

function printedNotes(draft: Draft): Styled {
  const { translator } = draft.people;
  return sentences([
    edition(draft.take('edition')),
    translator.length > 0 ? `Translated by ${translator.map(fullName).join(' and ')}` : '',
    ...draft.takeAll('note'),
  ]);
}

/** The DOI's link if there is one, then the other links. */
function links(draft: Draft): string[] {
  const given = draft.peek('doi');
  const urls = draft.takeAll('url').flatMap((text) => {
    const several = text.split(/;? (?=https?:)/);
    return several.every(isLink) ? several : text;
  });
  if (doiOf(given) || isLink(given)) urls.unshift(draft.take('doi'));
  const doi = urls.map(doiOf).find(Boolean);
  const rest = urls.filter((url) => !doi || doiOf(url)?.toLowerCase() !== doi.toLowerCase());
  const all = doi ? [doiLink(doi), ...rest] : rest;
  const [arxiv, pmid] = [draft.peek('arxiv'), draft.peek('pmid')];
  if (all.length > 0) return [...new Set(all)];
  if (arxiv) return [`https://arxiv.org/abs/${arxiv}`];
  if (pmid) return [`https://pubmed.ncbi.nlm.nih.gov/${pmid}/`];
  return isLink(draft.peek('link')) ? [draft.take('link')] : [];
}

function keywords(draft: Draft): Styled {
  const all = draft.takeAll('keywords').flatMap((text) => text.split(';'));
  return joined([...new Set(all.map((keyword) => keyword.trim()))], ', ');
}

/** Files each standard number as an ISSN or an ISBN, by its length. */
function sortSerials(draft: Draft): void {
  for (const text of draft.takeAll('serial')) {
    const isIssn = /^\d{4}-?\d{3}[\dX](?![\d-])/i.test(text);
    draft.add(
      isIssn ? 'issn' : 'isbn',
      'ISBN/ISSN',
      text.replace(/ \((?:IS[SB]N|Print|Electronic|Linking)\)/g, ''),
    );
  }
}

function details(draft: Draft, fields: Fields, otherLinks: readonly string[]): string[] {
  sortSerials(draft);
  const isImplied = draft.kind.name === 'other' || draft.kind === impliedKind((name) => fields[name]);
  return DETAILS.flatMap((detail) => {
    if (detail === 'kind') return isImplied ? [] : detailLine(detail, draft.kind.name);
    if (detail === 'url') return otherLinks.map((link) => detailLine(detail, link));
    const values = draft.takeAll(detail).filter((text) => ![fields.T, fields.J, fields.B].includes(text));
    const value = detail === 'accessed' ? tidyDate(values[0] ?? '') : values.join(', ');
    return value ? detailLine(detail, value) : [];
  });
}

function nameLines({ people: { author, editor } }: Draft): string[] {
  // refer keeps only one %Q and puts it first, so a body among other authors is a tied %A.
  const isSoleBody = author.length === 1 && author[0]?.isBody;
  return [
    ...author.map((name) => (isSoleBody ? `%Q ${toTroff(name.family)}` : `%A ${nameToTroff(name)}`)),
    ...editor.map((name) => `%E ${nameToTroff(name)}`),
  ];
}

/** An entry as a refer record, which ends in a line end. Empty if nothing in it has a place. */
export function composeRecord(draft: Draft): string {
  const title = withSubtitle(
    draft.take('title') || (draft.kind.shape === 'book' ? draft.take('book') : ''),
    draft.take('subtitle'),
  );
  const [link, ...otherLinks] = links(draft);
  const fields: Fields = {
    T: title,
    ...containers(draft, title),
    R: report(draft),
    V: draft.take('volume'),
    N: draft.take('number', 'issue'),
    P: pages(draft),
    I:
      draft.kind.shape === 'report'
        ? draft.take('institution', 'publisher')
        : draft.take('publisher', 'institution'),
    C: draft.take('place'),
    D: joinDate(draft.take('year'), draft.take('date'), draft.take('month'), draft.take('day')),
    O: printedNotes(draft),
    U: link,
    K: keywords(draft),
  };
  const line = (name: string, text: Styled | undefined): string | undefined =>
    text &&
    `%${name} ${toTroff(
      text,
      isItalicField(name, (field) => fields[field]),
    )}`;
  const lines = [
    line('L', unstyled(draft.take('key'))),
    ...nameLines(draft),
    ...Array.from(FIELD_ORDER, (name) => line(name, fields[name])),
    line('X', draft.takeAll('abstract').join(' ')),
    line('Y', unstyled(details(draft, fields, otherLinks).join('\n'))),
    line('Z', sentences(draft.takeAll('annotation'))),
  ];
  const record = joined(lines, '\n');
  return record && `${record}\n`;
}
