/** The parts of a work, set as a reference book would. */

import { Fragment, type ReactElement, type ReactNode, useState } from 'react';
import type { Styled } from '../../core/text/styled.ts';
import type { Person } from '../../core/work/people.ts';
import type { TextDetail, Work } from '../../core/work/work.ts';
import { authorValue, valueFilter } from '../../library/page/search.ts';
import { DETAIL_LABELS, doiLink, editionText, fullName, isOthers, runsOf } from '../../library/page/work.ts';
import { searchFor } from './use-question.ts';

const FIRST_NAMES = 12;
const TAGS = { italic: 'i', bold: 'b', mono: 'code', sub: 'sub', sup: 'sup' } as const;
/** Where an identifier leads. */
const RESOLVERS: Partial<Record<TextDetail, string>> = {
  pmid: 'https://pubmed.ncbi.nlm.nih.gov/',
  arxiv: 'https://arxiv.org/abs/',
};

function styled(text: Styled): ReactNode {
  return runsOf(text).map((run, at) => (
    // biome-ignore lint/suspicious/noArrayIndexKey: runs have no identity but their place
    <Fragment key={at}>
      {run.styles.reduce((inner: ReactNode, style) => {
        const Tag = TAGS[style];
        return <Tag key={style}>{inner}</Tag>;
      }, run.text)}
    </Fragment>
  ));
}

/** Those of the parts that there are, with `between` between them. */
function joined(parts: readonly ReactNode[], between: string): ReactNode {
  const present = parts.filter((part) => (Array.isArray(part) ? part.length > 0 : part));
  return present.map((part, at) => (
    // biome-ignore lint/suspicious/noArrayIndexKey: as above
    <Fragment key={at}>
      {at > 0 && between}
      {part}
    </Fragment>
  ));
}

/** Only an address on the web is a link: a record may hold `javascript:`. */
function Link({ to, children = to }: { to: string; children?: string }): ReactElement {
  const href = /^www\./i.test(to) ? `https://${to}` : to;
  return /^(?:https?|ftp):\/\//i.test(href) ? (
    <a href={href} target="_blank" rel="noreferrer">
      {children}
    </a>
  ) : (
    <span>{children}</span>
  );
}

function Authors({ people }: { people: readonly Person[] }): ReactElement {
  const [allOf, showAllOf] = useState<readonly Person[]>();
  const shown = allOf === people || people.length <= FIRST_NAMES + 1 ? people : people.slice(0, FIRST_NAMES);
  const nameOf = (person: Person): ReactNode =>
    isOthers(person) ? (
      'et al.'
    ) : (
      <button
        type="button"
        className="link plain"
        title="Show the works of this author"
        onClick={() => searchFor(valueFilter('author', authorValue(person)))}
      >
        {fullName(person)}
      </button>
    );
  return (
    <p className="reference-people">
      {joined(shown.map(nameOf), ', ')}{' '}
      {shown !== people && (
        <button type="button" className="link" onClick={() => showAllOf(people)}>
          and {people.length - shown.length} more
        </button>
      )}
    </p>
  );
}

function credit(verb: string, people: readonly Person[]): ReactNode {
  const names = people.map((person) => (isOthers(person) ? 'et al.' : fullName(person)));
  return names.length > 0 && <p>{`${verb} by ${names.join(', ')}`}</p>;
}

/** `pp. 3–9`, `p. 12`; but `Article 548` and `e1001` as they are. */
function pagesText(pages: string): string {
  const prefix = /^\w?\d+[-,]|^[ivxlc]+[-,]/i.test(pages)
    ? 'pp.\u00a0'
    : /^\d+$/.test(pages)
      ? 'p.\u00a0'
      : '';
  return prefix + pages.replaceAll('-', '–');
}

/** Where it appeared: its journal or book, then its publisher. */
function venueOf(work: Work): ReactNode[] {
  const { container, isInBook, title, series, volume, number, genre, pages, edition, version } = work;
  const issue = /^\d\S*$/.test(number) && !genre ? `no. ${number}` : number;
  const within = [
    title && container && (
      <>
        {isInBook && 'In '}
        <cite>{styled(container)}</cite>
      </>
    ),
    styled(series),
    styled(/^[\dIVXL]/.test(volume) ? `vol. ${volume}` : volume),
    styled([genre, issue].filter(Boolean).join(' ')),
    edition && editionText(edition),
    version && `version ${version}`,
    pagesText(pages),
  ];
  return [joined(within, ', '), joined([styled(work.publisher), styled(work.place)], ', ')];
}

/** Title, people, venue and links. */
export function Reference({ work }: { work: Work }): ReactElement {
  const { kind, date, people, doi, urls } = work;
  const [within, publisher] = venueOf(work);
  return (
    <div className="reference reading">
      <p className="eyebrow">{joined([kind !== 'other' && kind, date.text], ' · ')}</p>
      <h2 dir="auto">{styled(work.title || work.container || 'Untitled')}</h2>
      {people.author.length > 0 && <Authors people={people.author} />}
      <div className="reference-venue">
        <p>{within}</p>
        {credit('Edited', people.editor)}
        {credit('Translated', people.translator)}
        <p>{publisher}</p>
        <p>{styled(work.note)}</p>
      </div>
      <div className="reference-links">
        {doi && <Link to={doiLink(doi)}>{`doi:${doi}`}</Link>}
        {[...new Set(urls)].map((url) => (
          <Link key={url} to={url} />
        ))}
      </div>
    </div>
  );
}

/** The abstract, and the owner's notes. */
export function Texts({ work }: { work: Work }): ReactNode {
  const remarks = work.extras.flatMap(({ label, value }) => (label || value.startsWith('%') ? [] : value));
  const texts = { Abstract: work.abstract, Notes: [work.annotation, ...remarks].join(' ').trim() };
  return Object.entries(texts).map(
    ([heading, text]) =>
      text && (
        <div key={heading} className="pane-part">
          <h3 className="eyebrow">{heading}</h3>
          <p className="reading reference-text" dir="auto">
            {styled(text)}
          </p>
        </div>
      ),
  );
}

/** The key, identifiers and attached files. */
export function Details({ work }: { work: Work }): ReactNode {
  const details = (Object.entries(work.details) as [TextDetail, string][]).map(([detail, value]) => {
    const resolver = RESOLVERS[detail];
    return [
      DETAIL_LABELS[detail],
      resolver ? (
        <Link key={detail} to={resolver + value}>
          {value}
        </Link>
      ) : (
        value
      ),
    ] as const;
  });
  const rows = [['Key', work.key] as const, ...details, ['File', work.files.join(', ')] as const];
  const present = rows.filter(([, value]) => value);
  return (
    present.length > 0 && (
      <dl className="reference-details">
        {present.map(([label, value]) => (
          <Fragment key={label}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </Fragment>
        ))}
      </dl>
    )
  );
}
