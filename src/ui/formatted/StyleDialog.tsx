import { type KeyboardEvent, type ReactElement, useEffect, useId, useState } from 'react';
import type { StyleChoice } from '../../library/bibliography/style-choice.ts';
import { choiceOfCsl } from '../../library/page/styles.ts';
import { numberText, plural } from '../../library/page/text.ts';
import type { FoundStyles } from '../../library/services/styles.ts';
import { CslCredit } from '../app/CslCredit.tsx';
import { sentence } from '../app/notices.ts';
import { useQuery } from '../bridge/use-query.ts';
import { worker } from '../bridge/worker.ts';
import { TextField } from '../components/controls.tsx';
import { Dialog } from '../components/Dialog.tsx';
import { Blocks } from './Blocks.tsx';
import type { Offer } from './use-styles.ts';

const FORMATS: Readonly<Record<string, string>> = {
  'author-date': 'Author and date',
  author: 'Author',
  numeric: 'Numbers',
  label: 'Labels',
  note: 'Footnotes',
};

function Sample({ offer, locale }: { offer: Offer; locale: string }): ReactElement {
  const { choice } = offer;
  const { data, error, isStale } = useQuery(() => worker.styles.sample(choice, locale), [choice, locale]);
  const citation = data?.citation;
  const lead = `… as has been shown${citation?.runs[0]?.shift === 'super' ? '' : ' '}`;
  const runs = citation ? [{ text: citation.isNote ? '' : lead }, ...citation.runs] : [];
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
    <section className="style-sample" aria-label="Sample" aria-busy={isStale} tabIndex={0}>
      <h3>{offer.title}</h3>
      {error && <p className="error">{sentence(error.message)}</p>}
      {citation && (
        <div className="reading">
          <p className="eyebrow">{citation.isNote ? 'In a footnote' : 'In the text'}</p>
          <Blocks blocks={[{ kind: 'paragraph', runs, indent: 0, firstIndent: 0, spaceBefore: 0 }]} />
        </div>
      )}
      {data && (
        <div className="reading">
          <p className="eyebrow">In the list</p>
          <Blocks blocks={data.blocks} />
        </div>
      )}
    </section>
  );
}

function summaryOf({ styles, count, isNear }: FoundStyles, text: string): string {
  if (text.trim() === '') return 'Type a name to search some 2,700 styles.';
  if (isNear)
    return `No CSL style has that name${count > 0 ? '; these are near it' : ''}. A .csl file dropped on the page is a style too.`;
  return count > styles.length
    ? `The first ${styles.length} of ${numberText(count)} CSL styles.`
    : `${plural(count, 'CSL style')}.`;
}

interface StyleDialogProps {
  /** The styles that are at hand: built in, the user's own, or used lately. */
  offers: readonly Offer[];
  current: StyleChoice;
  locale: string;
  onClose(chosen?: Offer): void;
}

/** Searches all styles by name, and shows the user's records in the one that is highlighted. */
export function StyleDialog({ offers, current, locale, onClose }: StyleDialogProps): ReactElement {
  const id = useId();
  const [text, setText] = useState('');
  const [wanted, setWanted] = useState<StyleChoice | undefined>(current);
  const [isTaken, setTaken] = useState(false);
  const { data, error, isStale } = useQuery(() => worker.styles.search(text), [text]);
  const words = text.toLowerCase().split(/\s+/);
  const atHand = offers.filter(({ title }) => words.every((word) => title.toLowerCase().includes(word)));
  const found = (data?.isNear && atHand.length > 0 ? [] : (data?.styles ?? [])).map(
    ({ name, title, format }) => ({
      choice: choiceOfCsl(name),
      title,
      note: [FORMATS[format], name].filter(Boolean).join(' · '),
    }),
  );
  const others = atHand.filter(({ choice }) => !found.some((offer) => offer.choice === choice));
  const own = others.filter(({ choice }) => text.trim() === '' || choice.startsWith('file:'));
  const shown = [...own, ...found, ...others.filter((offer) => !own.includes(offer))];
  const at = Math.max(
    0,
    shown.findIndex(({ choice }) => choice === wanted),
  );
  const active = shown[at];

  // Enter may be pressed before the search has answered.
  useEffect(() => {
    if (!isTaken || isStale) return;
    if (active) onClose(active);
    else setTaken(false);
  });
  useEffect(() => {
    document.getElementById(`${id}-${at}`)?.scrollIntoView({ block: 'nearest' });
  }, [id, at]);
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step === undefined) return;
    event.preventDefault();
    setWanted(shown.at((at + step) % shown.length)?.choice);
  };

  return (
    <Dialog
      title="Choose a style"
      wide
      onClose={() => onClose()}
      onSubmit={() => setTaken(true)}
      submit="Use this style"
      canSubmit={active !== undefined || isStale}
      actions={
        <small className="style-credit muted">
          <CslCredit />
        </small>
      }
    >
      <TextField
        label="Journal, publisher or manual"
        role="combobox"
        aria-expanded
        aria-controls={id}
        aria-activedescendant={active && `${id}-${at}`}
        aria-describedby={`${id}-summary`}
        placeholder="Nature, Chicago, Elsevier…"
        spellCheck={false}
        autoComplete="off"
        data-autofocus
        value={text}
        onKeyDown={onKeyDown}
        onChange={(typed) => {
          setText(typed);
          setWanted(undefined);
        }}
      >
        <small id={`${id}-summary`} className="muted" aria-live="polite">
          {error ? sentence(error.message) : data ? summaryOf(data, text) : '\u00a0'}
        </small>
      </TextField>
      <div className="style-choices">
        <div id={id} role="listbox" aria-label="Styles" tabIndex={-1}>
          {shown.map((offer, index) => (
            // biome-ignore lint/a11y/useKeyWithClickEvents: the keys are pressed in the search box
            <div
              key={offer.choice}
              id={`${id}-${index}`}
              role="option"
              tabIndex={-1}
              aria-selected={index === at}
              onMouseDown={(event) => event.preventDefault()}
              onClick={() => setWanted(offer.choice)}
              onDoubleClick={() => onClose(offer)}
            >
              {offer.title} <small className="muted">{offer.note}</small>
            </div>
          ))}
        </div>
        {active && <Sample offer={active} locale={locale} />}
      </div>
    </Dialog>
  );
}
