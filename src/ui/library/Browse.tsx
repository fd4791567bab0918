/** The navigation beside the results. A click on an entry writes its filter into the search box, or takes it out. */

import { type ReactElement, type ReactNode, useState } from 'react';
import type { Commonest } from '../../core/search/counts.ts';
import type { Facet } from '../../core/search/syntax.ts';
import { citedFilter, valueFilter } from '../../library/page/search.ts';
import { numberText } from '../../library/page/text.ts';
import type { Browsing } from '../../library/search/browsing.ts';
import type { Question } from '../../library/search/question.ts';
import { useSetting } from '../bridge/settings.ts';
import { Button } from '../components/controls.tsx';
import { Icon, IconButton } from '../components/Icon.tsx';
import { BrowseEntry, NewTagTarget } from './BrowseEntry.tsx';
import './browse.css';
import { clauseFor } from './narrowing.ts';
import { useBrowsing } from './use-browsing.ts';
import type { Shown } from './use-results.ts';
import { Years } from './Years.tsx';

const FIRST_SHOWN = 6;
const FIRST_GROUPS = 100;
const NONE: readonly string[] = [];

function flipped(list: readonly string[], item: string): string[] {
  return list.includes(item) ? list.filter((each) => each !== item) : [...list, item];
}

interface SectionProps {
  title: string;
  total?: number;
  /** Beside the title while records are dragged. */
  target?: ReactNode;
  children: ReactNode;
}

function Section({ title, total, target, children }: SectionProps): ReactElement {
  const [folded, setFolded] = useSetting('browse-folded', NONE);
  const isOpen = !folded.includes(title);
  return (
    <div className="browse-section">
      <h3 className="eyebrow">
        <Button className="quiet" aria-expanded={isOpen} onClick={() => setFolded(flipped(folded, title))}>
          <Icon name="down" />
          {title}
          {total !== undefined && <span className="browse-count">{numberText(total)}</span>}
        </Button>
      </h3>
      {target}
      {isOpen && children}
    </div>
  );
}

interface ValuesProps extends Commonest {
  facet: Exclude<Facet, 'group'>;
  search: string;
}

function Values({ facet, values, total, search }: ValuesProps): ReactElement | null {
  const [most, setMost] = useState(FIRST_SHOWN);
  if (total === 0) return null;
  const isChosen = (value: string): boolean => clauseFor(search, valueFilter(facet, value)) !== undefined;
  const shown = values.filter(({ value }, at) => at < most || (search.includes(':=') && isChosen(value)));
  const title = { author: 'Authors', journal: 'Journals', keyword: 'Keywords' }[facet];
  return (
    <Section title={title} total={total} target={facet === 'keyword' && <NewTagTarget facet={facet} />}>
      <ul aria-label={title}>
        {shown.map(({ value, count }) => (
          <li key={value}>
            <BrowseEntry
              search={search}
              filter={valueFilter(facet, value)}
              count={count}
              tag={facet === 'keyword' ? { facet, value } : undefined}
            >
              {value}
            </BrowseEntry>
          </li>
        ))}
      </ul>
      <div className="browse-more hint">
        {values.length > most && (
          <Button className="link" aria-label={`More ${facet}s`} onClick={() => setMost(most * 4)}>
            More
          </Button>
        )}
        {most > FIRST_SHOWN && values.length > FIRST_SHOWN && (
          <Button className="link" aria-label={`Fewer ${facet}s`} onClick={() => setMost(FIRST_SHOWN)}>
            Fewer
          </Button>
        )}
        {most >= values.length && total > values.length && <span>Find the rest by name, above.</span>}
      </div>
    </Section>
  );
}

function Groups({ groups, search }: { groups: Browsing['groups']; search: string }): ReactElement {
  const [closed, setClosed] = useState(NONE);
  const [most, setMost] = useState(FIRST_GROUPS);
  let hiddenBelow = Infinity;
  const open = groups.flatMap((group, at) => {
    if (group.depth > hiddenBelow) return [];
    hiddenBelow = closed.includes(group.path) ? group.depth : Infinity;
    return { ...group, hasChildren: (groups[at + 1]?.depth ?? 0) > group.depth };
  });
  const isTree = groups.some(({ depth }) => depth > 0);
  return (
    <Section title="Groups" target={<NewTagTarget facet="group" />}>
      {groups.length === 0 && <p className="browse-hint hint">Drag references here to start one.</p>}
      <ul aria-label="Groups">
        {open.slice(0, most).map(({ path, name, depth, count, hasChildren }) => (
          <li
            key={path}
            style={{ paddingLeft: `${Math.min(depth, 6) * 0.8 + (isTree && !hasChildren ? 1.5 : 0)}rem` }}
          >
            {hasChildren && (
              <IconButton
                icon="down"
                className="quiet browse-fold"
                label={`Groups within ${name}`}
                aria-expanded={!closed.includes(path)}
                onClick={() => setClosed(flipped(closed, path))}
              />
            )}
            <BrowseEntry
              search={search}
              filter={valueFilter('group', path)}
              count={count}
              tag={{ facet: 'group', value: path }}
            >
              {name}
            </BrowseEntry>
          </li>
        ))}
      </ul>
      {open.length > most && (
        <div className="browse-more hint">
          <Button className="link" aria-label="More groups" onClick={() => setMost(most * 4)}>
            More
          </Button>
        </div>
      )}
    </Section>
  );
}

function Cited({
  papers,
  neverCited,
  search,
}: Pick<Browsing, 'papers' | 'neverCited'> & { search: string }): ReactElement {
  return (
    <Section title="In your papers">
      <ul aria-label="In your papers">
        {papers.map(({ value, count }) => (
          <li key={value}>
            <BrowseEntry search={search} filter={citedFilter(value)} count={count}>
              {`Cited in ${value}`}
            </BrowseEntry>
          </li>
        ))}
        <li>
          <BrowseEntry search={search} filter="cited:never" count={neverCited}>
            Never cited
          </BrowseEntry>
        </li>
      </ul>
    </Section>
  );
}

export function Browse({ question, shown }: { question: Question; shown: Shown | undefined }): ReactElement {
  const [wanted, setWanted] = useState('');
  const { browsing, isStale } = useBrowsing(question, shown, wanted.trim());
  const search = question.text;
  const isFinding = wanted.trim() !== '';
  const lists = browsing && [
    browsing.groups,
    browsing.author.values,
    browsing.journal.values,
    browsing.keyword.values,
  ];
  return (
    <nav className="browse" aria-label="Browse" aria-busy={isStale}>
      <div className="browse-head bar">
        <h2>Browse</h2>
        <input
          aria-label="Find in these lists"
          placeholder="Find a name"
          value={wanted}
          autoComplete="off"
          spellCheck={false}
          onChange={(event) => setWanted(event.target.value)}
          onKeyDown={({ key }) => key === 'Escape' && setWanted('')}
        />
      </div>
      {!browsing && <p className="browse-hint hint">Counting…</p>}
      {isFinding && lists?.every((list) => list.length === 0) && (
        <p className="browse-hint hint">No name has that in it.</p>
      )}
      {browsing && (
        <div className="browse-lists">
          {(!isFinding || browsing.groups.length > 0) && <Groups groups={browsing.groups} search={search} />}
          {!isFinding && browsing.papers.length > 0 && <Cited {...browsing} search={search} />}
          <Values facet="author" {...browsing.author} search={search} />
          {!isFinding && browsing.years.length > 0 && (
            <Section title="Years">
              <Years years={browsing.years} search={search} />
            </Section>
          )}
          <Values facet="journal" {...browsing.journal} search={search} />
          <Values facet="keyword" {...browsing.keyword} search={search} />
        </div>
      )}
    </nav>
  );
}
