import type { ReactElement } from 'react';
import { OutsideLink } from '../app/CslCredit.tsx';

const EXAMPLES = [
  ['lesk index', 'all these words; the last may be unfinished'],
  ['"time sharing"', 'these whole words, in this order'],
  ['lex OR yacc', 'either of these; works between filters too'],
  ['-unix', 'without this word; works before a filter too'],
  ['author:aho', 'in one field; also title: journal: editor: book: publisher: keyword: label: abstract:'],
  ['%C:london', 'in any field, by its letter'],
  ['1970..1979', 'in these years; also >1970 and <=1979'],
  ['keyword:="c"', 'exactly this keyword, author or journal, as Browse lists it'],
  ['group:thesis', 'in this group, or one within it'],
  ['cited:paper', 'cited in that document; also cited:any and cited:never'],
  ['file:thesis', 'in files with this in their names'],
  ['sort:author', 'in this order; also date, newest, title and journal'],
];

/** A short help that opens under the search box, and can stay open while the user types. */
export function SearchHelp({ id }: { id: string }): ReactElement {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
    <div id={id} className="search-help" tabIndex={0}>
      <dl>
        {EXAMPLES.map(([example, meaning]) => (
          <div key={example}>
            <dt>
              <code>{example}</code>
            </dt>
            <dd>{meaning}</dd>
          </div>
        ))}
      </dl>
      <p>
        Citations take plain words only. <OutsideLink href="manual/search.html">The manual</OutsideLink> says
        how words match and are ranked.
      </p>
    </div>
  );
}
