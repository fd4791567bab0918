import {
  type ClipboardEvent,
  type KeyboardEvent,
  lazy,
  type ReactElement,
  type Ref,
  Suspense,
  useId,
  useState,
} from 'react';
import type { Question } from '../../library/search/question.ts';
import { Icon, IconButton } from '../components/Icon.tsx';
import { start } from '../editing/actions.ts';
import { AddReference } from '../editing/controls.tsx';
import { setText } from './use-question.ts';

const SearchHelp = lazy(async () => ({ default: (await import('./SearchHelp.tsx')).SearchHelp }));

/** The first line of a record in refer, EndNote, BibTeX, RIS, MEDLINE or CSL-JSON, and a line after it. */
const RECORDS = /^\s*(%\S |@\w+\s*\{|TY {2}-|PMID-|[[{]).*[\r\n]+\s*\S/;

interface SearchBarProps {
  question: Question;
  ref: Ref<HTMLInputElement>;
  /** The user wants to go on to the results. */
  onLeave(): void;
}

export function SearchBar({ question, ref, onLeave }: SearchBarProps): ReactElement {
  const [showsHelp, setShowsHelp] = useState(false);
  const helpId = useId();
  const handleKey = (event: KeyboardEvent): void => {
    if (event.nativeEvent.isComposing) return;
    if (event.key === 'Escape') setText('');
    else if (event.key === 'ArrowDown' || event.key === 'Enter') onLeave();
    else return;
    event.preventDefault();
  };
  // The box has the focus from the start, so this is where references pasted on the page arrive.
  const handlePaste = (event: ClipboardEvent): void => {
    const text = event.clipboardData.getData('text/plain');
    if (!RECORDS.test(text.slice(0, 1000))) return;
    event.preventDefault();
    void start((flows) => flows.pasteRecords(text, question.file));
  };
  return (
    <search className="search-bar row">
      <div className="search-box bar">
        <Icon name="search" />
        <input
          ref={ref}
          type="search"
          aria-label="Search references"
          placeholder={question.scope === 'texts' ? 'Words in a document' : 'Authors, title words, a year'}
          value={question.text}
          autoComplete="off"
          autoCapitalize="off"
          autoCorrect="off"
          spellCheck={false}
          data-primary
          onChange={(event) => setText(event.target.value)}
          onKeyDown={handleKey}
          onPaste={handlePaste}
        />
        <IconButton
          icon="help"
          label="Search help"
          aria-expanded={showsHelp}
          aria-controls={showsHelp ? helpId : undefined}
          onClick={() => setShowsHelp(!showsHelp)}
        />
      </div>
      <AddReference file={question.file} />
      <Suspense>{showsHelp && <SearchHelp id={helpId} />}</Suspense>
    </search>
  );
}
