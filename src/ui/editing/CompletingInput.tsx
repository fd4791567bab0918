import { type InputHTMLAttributes, type KeyboardEvent, type ReactElement, useId, useState } from 'react';
import { plainText } from '../../library/page/text.ts';
import { useQuery } from '../bridge/use-query.ts';
import { worker } from '../bridge/worker.ts';

interface CompletingInputProps extends Omit<InputHTMLAttributes<HTMLInputElement>, 'onChange'> {
  /** The field whose values in the library are offered. */
  field: string;
  value: string;
  onChange(value: string): void;
}

const SHORTEST = 2;

/** A text box that offers the library's values. It stays a plain textbox, since any text will do. */
export function CompletingInput({
  field,
  value,
  onChange,
  onKeyDown,
  ...rest
}: CompletingInputProps): ReactElement {
  const id = useId();
  const [isOpen, setOpen] = useState(false);
  const [chosen, setChosen] = useState<string>();
  const typed = isOpen && value.trim().length >= SHORTEST ? value : '';
  const { data = [] } = useQuery(
    async () => (typed ? worker.editing.complete(field, typed) : []),
    [field, typed],
  );
  const offers = typed ? data : [];
  const active = chosen === undefined ? -1 : offers.indexOf(chosen);
  const change = (text: string, isTyped: boolean): void => {
    setOpen(isTyped);
    setChosen(undefined);
    onChange(text);
  };
  const actionOf = ({ key, altKey }: KeyboardEvent): (() => void) | undefined => {
    if (offers.length === 0 || altKey) return undefined;
    if (key === 'ArrowDown') return () => setChosen(offers[active + 1]);
    if (key === 'ArrowUp') return () => setChosen(active < 0 ? offers.at(-1) : offers[active - 1]);
    if (key === 'Escape') return () => setOpen(false);
    return key === 'Enter' && chosen && active >= 0 ? () => change(chosen, false) : undefined;
  };
  return (
    <div className="completing">
      <input
        {...rest}
        value={value}
        aria-autocomplete="list"
        aria-controls={offers.length > 0 ? id : undefined}
        aria-activedescendant={active >= 0 ? `${id}-${active}` : undefined}
        onChange={(event) => change(event.target.value, true)}
        onBlur={() => setOpen(false)}
        onKeyDown={(event) => {
          if (event.key === 'Tab' && chosen && active >= 0) change(chosen, false);
          const action = actionOf(event);
          if (!action) return onKeyDown?.(event);
          event.preventDefault();
          event.stopPropagation();
          action();
        }}
      />
      {offers.length > 0 && (
        <div id={id} className="completions popup" role="listbox" aria-label="Suggestions">
          {offers.map((offer, at) => (
            <div
              key={offer}
              id={`${id}-${at}`}
              role="option"
              tabIndex={-1}
              aria-selected={at === active}
              onMouseDown={(event) => {
                // The box keeps the focus.
                event.preventDefault();
                change(offer, false);
              }}
            >
              {plainText(offer)}
            </div>
          ))}
        </div>
      )}
    </div>
  );
}
