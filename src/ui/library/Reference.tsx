/** The parts of the record pane that read like a reference. */

import { Fragment, type ReactElement, type ReactNode, useState } from 'react';
import type { Link, Reference } from '../../core/search/reference.ts';
import type { Run } from '../../core/text/styled.ts';
import { valueFilter } from '../../library/page/search.ts';
import { OutsideLink } from '../app/CslCredit.tsx';
import { Button } from '../components/controls.tsx';
import { searchFor } from './use-question.ts';

// biome-ignore-start lint/suspicious/noArrayIndexKey: runs, names and lines have no identity but their place

const FIRST_NAMES = 12;
/** In UTF-16 units. */
const LONG_TEXT = 600;
const TAGS = { italic: 'i', bold: 'b', mono: 'code', sub: 'sub', sup: 'sup' } as const;

function styled(runs: readonly Run[]): ReactNode {
  return runs.map(({ text, styles }, at) =>
    styles.reduce((inner: ReactNode, style) => {
      const Tag = TAGS[style];
      return <Tag key={at}>{inner}</Tag>;
    }, text),
  );
}

function Linked({ text, href }: Link): ReactElement {
  return href ? <OutsideLink href={href}>{text}</OutsideLink> : <span>{text}</span>;
}

function Authors({ authors }: Pick<Reference, 'authors'>): ReactElement {
  const [allOf, showAllOf] = useState<Reference['authors']>();
  const shown =
    allOf === authors || authors.length <= FIRST_NAMES + 1 ? authors : authors.slice(0, FIRST_NAMES);
  return (
    <p className="reference-people">
      {shown.map(({ name, value }, at) => (
        <Fragment key={at}>
          <span>
            {value ? (
              <Button
                className="link plain"
                title="Show the works of this author"
                onClick={() => searchFor(valueFilter('author', value))}
              >
                {name}
              </Button>
            ) : (
              name
            )}
            {at < shown.length - 1 && ','}
          </span>{' '}
        </Fragment>
      ))}
      {shown !== authors && (
        <Button className="link" onClick={() => showAllOf(authors)}>
          and {authors.length - shown.length} more
        </Button>
      )}
    </p>
  );
}

/** Title, people, venue and links. `children` are further links. */
export function ReferenceHead({
  heading,
  title,
  authors,
  lines,
  links,
  children,
}: Reference & { children: ReactNode }): ReactElement {
  return (
    <div className="reference reading">
      <p className="eyebrow">{heading}</p>
      <h2 dir="auto">{styled(title)}</h2>
      {authors.length > 0 && <Authors authors={authors} />}
      <div className="reference-venue">
        {lines.map((line, at) => (
          <p key={at}>{styled(line)}</p>
        ))}
      </div>
      <div className="reference-links">
        {links.map((link) => (
          <Linked key={link.text} {...link} />
        ))}
        {children}
      </div>
    </div>
  );
}

// biome-ignore-end lint/suspicious/noArrayIndexKey: as above

/** A long text is cut short, to leave the tags in sight. Once opened, they stay so from record to record. */
export function Texts({ texts }: Reference): ReactNode {
  const [isWhole, setWhole] = useState(false);
  return texts.map(({ heading, runs }) => {
    const isLong = runs.reduce((sum, { text }) => sum + text.length, 0) > LONG_TEXT;
    return (
      <div key={heading} className="pane-part">
        <h3 className="eyebrow">{heading}</h3>
        <p className={`reading reference-text${isLong && !isWhole ? ' cut' : ''}`} dir="auto">
          {styled(runs)}
        </p>
        {isLong && (
          <Button className="link" aria-expanded={isWhole} onClick={() => setWhole(!isWhole)}>
            {isWhole ? 'Show less' : 'Read all'}
          </Button>
        )}
      </div>
    );
  });
}

export function Details({ details }: Reference): ReactNode {
  return (
    details.length > 0 && (
      <dl className="reference-details">
        {details.map(({ label, ...link }) => (
          <Fragment key={label}>
            <dt>{label}</dt>
            <dd>
              <Linked {...link} />
            </dd>
          </Fragment>
        ))}
      </dl>
    )
  );
}
