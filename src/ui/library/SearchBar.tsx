import { type KeyboardEvent, type ReactElement, type Ref, useId, useState } from 'react';
import type { Question } from '../../library/search/question.ts';
import { Icon } from '../components/Icon.tsx';
import { AddReference } from '../editing/controls.tsx';
import { SearchHelp } from './SearchHelp.tsx';
import { setText } from './use-question.ts';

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
  return (
    <search className="search-bar">
      <div className="search-box">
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
        />
        <button
          type="button"
          className="quiet"
          aria-label="Search help"
          title="Search help"
          aria-expanded={showsHelp}
          aria-controls={showsHelp ? helpId : undefined}
          onClick={() => setShowsHelp(!showsHelp)}
        >
          <Icon name="help" />
        </button>
      </div>
      <AddReference file={question.file} />
      {showsHelp && <SearchHelp id={helpId} />}
    </search>
  );
}
