/** The box above a record's form that takes identifiers or a reference, and what it finds. */

import { type ReactElement, useId, useMemo, useRef, useState } from 'react';
import type { Question } from '../../core/lookup/questions.ts';
import { changesFrom, keyOf, readQuestions, withChanges } from '../../library/page/lookup.ts';
import { plural } from '../../library/page/text.ts';
import type { Found } from '../../library/services/lookup.ts';
import { withText } from '../editing/form-state.ts';
import { Reference } from '../editing/Preview.tsx';
import type { Form } from '../editing/use-form.ts';
import { Changes } from './Changes.tsx';
import { LookUpButton } from './LookUpButton.tsx';
import './lookup.css';
import { type LookUp, whomText } from './use-look-up.ts';

function Candidates({
  found,
  onChoose,
}: {
  found: readonly Found[];
  onChoose(found: Found): void;
}): ReactElement {
  return (
    <ul className="found-list" aria-label="Candidates">
      {found.map((each) => (
        <li key={each.text}>
          <button type="button" className="quiet" onClick={() => onChoose(each)}>
            <Reference text={each.text} />
            {each.isMatch && <span className="found-note">Agrees with what you gave.</span>}
            {each.alreadyIn && <span className="found-note warning">Already in {each.alreadyIn}.</span>}
          </button>
        </li>
      ))}
    </ul>
  );
}

interface LookUpBoxProps {
  form: Form;
  lookUp: LookUp;
  typed: string;
  onType(typed: string): void;
  takesFocus: boolean;
  /** Takes several questions at once, and none when there is again only one. Without it, the form holds a saved record, which can only be completed. */
  onSeveral?(questions: Question[]): void;
}

/** What the box has to say below itself. */
type Shown = { news: string } | { problem: string } | { candidates: Found[] } | { offered: Found };

export function LookUpBox({
  form,
  lookUp,
  typed,
  onType,
  takesFocus,
  onSeveral,
}: LookUpBoxProps): ReactElement {
  const id = useId();
  const box = useRef<HTMLTextAreaElement>(null);
  const questions = useMemo(() => readQuestions(typed), [typed]);
  const [shown, show] = useState<Shown>();
  // The user may type in the form while an answer is awaited.
  const latest = useRef({ form, filled: '' }).current;
  latest.form = form;
  const finish = (news: string): void => {
    show({ news });
    if (document.activeElement?.closest('.look-up')) box.current?.focus();
  };
  const fill = (text: string, { source }: Found): void => {
    latest.form.set(withText(latest.form.state, text));
    finish(`Filled in from ${source}. Check it, then save.`);
  };
  const take = (found: Found): void => {
    const { text, state } = latest.form;
    const changes = changesFrom(text, found.text);
    if (!text.trim() || (state.base === latest.filled && state.edits.length === 0)) {
      latest.filled = found.text;
      fill(found.text, found);
    } else if (changes.length === 0) finish(`${found.source} has nothing to add or change.`);
    else if (onSeveral && changes.every(({ now }) => now.length === 0))
      fill(withChanges(text, changes), found);
    else show({ offered: found });
  };
  const ask = async (): Promise<void> => {
    const [question, other] = questions;
    if (!question) return show({ problem: 'Type or paste an identifier, a reference or a title first.' });
    if (other && !onSeveral)
      return show({ problem: 'Give one identifier or reference to complete this record from.' });
    show(undefined);
    onSeveral?.(other ? questions : []);
    const outcome = (await lookUp.ask(questions))?.get(keyOf(question));
    if (!outcome || other) return;
    const [first] = outcome.found;
    if (!first) show({ problem: outcome.problem ?? '' });
    else if (question.kind === 'reference') show({ candidates: outcome.found });
    else take(first);
  };
  const whom = whomText(questions) || 'Crossref, DataCite, Open Library or PubMed';
  return (
    <section className="look-up stack">
      <div className="field">
        <label htmlFor={id}>Identifier or reference</label>
        <div className="look-up-row">
          <textarea
            ref={box}
            id={id}
            rows={Math.min(typed.split('\n').length, 5)}
            placeholder={`DOI, arXiv id, ISBN, PMID${onSeveral ? ' (or many)' : ''} or title`}
            spellCheck={false}
            autoCapitalize="off"
            // biome-ignore lint/a11y/noAutofocus: it appears at the press of a button, which then goes
            autoFocus={takesFocus}
            data-autofocus={takesFocus || undefined}
            value={typed}
            onChange={(event) => onType(event.target.value)}
            onKeyDown={(event) => {
              if (event.key !== 'Enter' || event.shiftKey || event.nativeEvent.isComposing) return;
              event.preventDefault();
              if (event.ctrlKey || event.metaKey) event.currentTarget.form?.requestSubmit();
              else if (lookUp.waiting === 0) void ask();
            }}
          />
          <LookUpButton lookUp={lookUp} describedBy={`${id}-whom`} onPress={ask} />
        </div>
        <p className="found-note" aria-live="polite">
          <span id={`${id}-whom`}>
            {lookUp.waiting > 0 ? `Asking ${whom}…` : `Asks ${whom}, and sends only what is in this box.`}
          </span>{' '}
          {lookUp.waiting > 1 && `${plural(lookUp.waiting, 'answer')} to come.`}
          {shown && 'news' in shown && <strong>{shown.news}</strong>}
          {shown && 'candidates' in shown && (
            <strong>
              {shown.candidates[0]?.isMatch
                ? 'Choose the one that you mean.'
                : 'These are the nearest, and may all be other works.'}
            </strong>
          )}
        </p>
      </div>
      {shown && 'problem' in shown && (
        <p className="error" role="alert">
          {shown.problem}
        </p>
      )}
      {shown && 'candidates' in shown && <Candidates found={shown.candidates} onChoose={take} />}
      {shown && 'offered' in shown && (
        <Changes
          record={form.text}
          found={shown.offered}
          onApply={(text) => fill(text, shown.offered)}
          mayReplace={onSeveral !== undefined}
          onCancel={() => finish('Nothing was changed.')}
        />
      )}
    </section>
  );
}
