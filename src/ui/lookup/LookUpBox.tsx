/** The box above a record's form that takes identifiers or a reference, and what it finds. */

import { type ReactElement, useId, useMemo, useRef, useState } from 'react';
import type { Change } from '../../core/lookup/complete.ts';
import type { Question } from '../../core/lookup/questions.ts';
import { changesFrom, keyOf, readQuestions, withChanges } from '../../library/page/lookup.ts';
import { plural } from '../../library/page/text.ts';
import type { Found } from '../../library/services/lookup.ts';
import { Button } from '../components/controls.tsx';
import { Failure } from '../components/Failure.tsx';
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
          <Button className="quiet lines" onClick={() => onChoose(each)}>
            <Reference text={each.text} />
            {each.isMatch && <span className="hint">Agrees with what you gave.</span>}
            {each.alreadyIn && <span className="hint warning">Already in {each.alreadyIn}.</span>}
          </Button>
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
type Shown =
  { news: string } | { problem: string } | { candidates: Found[] } | { offered: Found; taken: Change[] };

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
  // The user may type in the form while an answer is awaited. Until they do, another answer takes the place of the last.
  const latest = useRef({ form, own: '', filled: '' }).current;
  latest.form = form;
  const isAsFilled = ({ state }: Form): boolean => state.base === latest.filled && state.edits.length === 0;
  const fill = (text: string): void => {
    latest.filled = text;
    latest.form.set(withText(latest.form.state, text));
  };
  const say = (next: Shown): void => {
    // What had the focus is about to go.
    if (document.activeElement?.closest('.found-list, .changes')) box.current?.focus();
    show(next);
  };
  const finish = (text: string, news: string): void => {
    fill(text);
    say({ news });
  };
  const replace = ({ text, source }: Found): void => {
    latest.own = '';
    finish(text, `Filled in from ${source}. Check it, then save.`);
  };
  const offer = (offered: Found, taken: Change[]): void => {
    fill(withChanges(latest.own, taken));
    show({ offered, taken });
  };
  const take = (found: Found): void => {
    if (!isAsFilled(latest.form)) latest.own = latest.form.text;
    const changes = changesFrom(latest.own, found.text);
    if (!latest.own.trim()) replace(found);
    else if (changes.length === 0) finish(latest.own, `${found.source} has nothing to add or change.`);
    else {
      box.current?.focus();
      const suggested = changes.filter(({ isSuggested }) => isSuggested);
      offer(found, suggested);
    }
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
    <section className="look-up stack ruled">
      <div className="field">
        <label htmlFor={id}>Identifier or reference</label>
        <div className="bar">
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
        <p className="hint" aria-live="polite">
          <span id={`${id}-whom`}>
            {lookUp.waiting > 0 ? `Asking ${whom}…` : `Asks ${whom}, and sends only what is in this box.`}
          </span>{' '}
          {lookUp.waiting > 1 && `${plural(lookUp.waiting, 'answer')} to come.`}
          {shown && 'news' in shown && <strong>{shown.news}</strong>}
          {shown && 'offered' in shown && (
            <strong>What is ticked is in the form. Check it, then save.</strong>
          )}
          {shown && 'candidates' in shown && (
            <strong>
              {shown.candidates[0]?.isMatch
                ? 'Choose the one that you mean.'
                : 'These are the nearest, and may all be other works.'}
            </strong>
          )}
        </p>
      </div>
      {shown && 'problem' in shown && <Failure error={new Error(shown.problem)} />}
      {shown && 'candidates' in shown && <Candidates found={shown.candidates} onChoose={take} />}
      {shown && 'offered' in shown && isAsFilled(form) && (
        <div className="changes stack">
          <Changes
            source={shown.offered.source}
            changes={changesFrom(latest.own, shown.offered.text)}
            taken={shown.taken}
            onChange={(taken) => offer(shown.offered, taken)}
          />
          <div className="row">
            <Button onClick={() => finish(latest.own, 'Nothing was changed.')}>Take none of this</Button>
            {onSeveral && <Button onClick={() => replace(shown.offered)}>Replace the whole form</Button>}
          </div>
        </div>
      )}
    </section>
  );
}
