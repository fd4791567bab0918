import { type KeyboardEvent, type ReactElement, useId } from 'react';
import { flushSync } from 'react-dom';
import { oneLine } from '../../library/page/records.ts';
import { Button } from '../components/controls.tsx';
import { IconButton } from '../components/Icon.tsx';
import { CompletingInput } from './CompletingInput.tsx';
import { type Box, PARTS } from './form-kinds.ts';

interface FieldBoxesProps {
  prompt: Box;
  values: readonly string[];
  isMultiline: boolean;
  /** Its first box takes the focus when the dialog opens. */
  isFirst: boolean;
  onChange(values: string[]): void;
}

const COMPLETED = 'AEQJBSIC';
/** The fields that take less than a whole row of the form. */
const WIDTHS: readonly [names: RegExp, className: string][] = [
  [/^(?:[VNP]|edition|version)$/, 'is-short'],
  [/^(?:[DCL]|accessed)$/, 'is-medium'],
  [/^[SIRGMUOK]$/, 'is-long'],
];
const ANOTHER: Readonly<Record<string, string>> = {
  A: 'an author',
  E: 'an editor',
  translator: 'a translator',
};
const EXAMPLES: Readonly<Record<string, string>> = {
  A: 'Given names first, one person to a box',
  Q: 'An institution that wrote it',
  U: 'DOI or URL',
  K: 'Words to cite it by; not printed',
};

/** The boxes of one field, a box to a value. Names can be added, reordered and removed. */
export function FieldBoxes({
  prompt,
  values: given,
  isMultiline,
  isFirst,
  onChange,
}: FieldBoxesProps): ReactElement {
  const id = useId();
  const { name, label, example = EXAMPLES[name] } = prompt;
  const field = PARTS.get(name)?.field ?? name;
  const isNames = name in ANOTHER;
  const values = given.length > 0 ? given : [''];
  const rearrange = (next: string[], focus: number): void => {
    flushSync(() => onChange(next));
    document.getElementById(`${id}-${Math.min(focus, next.length - 1)}`)?.focus();
  };
  const insert = (at: number): void => rearrange(values.toSpliced(at, 0, ''), at);
  const move = (from: number, to: number): void => {
    if (to >= 0 && to < values.length)
      rearrange(values.toSpliced(from, 1).toSpliced(to, 0, values[from] ?? ''), to);
  };
  const takeKey = (event: KeyboardEvent, at: number): void => {
    if (event.key === 'Enter' && event.shiftKey && !event.ctrlKey && !event.metaKey) insert(at + 1);
    else if (event.key === 'ArrowUp' && event.altKey) move(at, at - 1);
    else if (event.key === 'ArrowDown' && event.altKey) move(at, at + 1);
    else return;
    event.preventDefault();
  };
  const boxOf = (value: string, at: number): ReactElement => {
    const set = (text: string): void => onChange(values.with(at, text));
    const common = {
      id: `${id}-${at}`,
      'aria-label': at > 0 ? `${label} ${at + 1}` : undefined,
      'data-field': name,
      'data-autofocus': (isFirst && at === 0) || undefined,
      placeholder: at === 0 ? example : undefined,
      autoComplete: 'off',
    };
    if (isMultiline && !isNames) {
      return <textarea {...common} rows={3} value={value} onChange={(event) => set(event.target.value)} />;
    }
    if (!isNames && !COMPLETED.includes(name))
      return <input {...common} value={value} onChange={(event) => set(event.target.value)} />;
    const onKeyDown = isNames ? (event: KeyboardEvent): void => takeKey(event, at) : undefined;
    return (
      <CompletingInput
        {...common}
        field={isNames && PARTS.has(name) ? 'A' : name}
        value={oneLine(value)}
        onChange={set}
        onKeyDown={onKeyDown}
      />
    );
  };
  const width = isMultiline ? '' : (WIDTHS.find(([names]) => names.test(name))?.[1] ?? '');
  return (
    <div className={`field ${width}`}>
      <div className="field-caption">
        <label htmlFor={`${id}-0`}>{label}</label>
        {!label.endsWith(`%${name}`) && <code aria-hidden="true">%{field}</code>}
      </div>
      {values.map((value, at) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a box is a place in the list, and the names move among them
        <div key={at} className="field-box">
          {boxOf(value, at)}
          {isNames && values.length > 1 && (
            <>
              <IconButton
                icon="up"
                label={`Move name ${at + 1} up`}
                title="Move up (Alt+↑)"
                disabled={at === 0}
                onClick={() => move(at, at - 1)}
              />
              <IconButton
                icon="close"
                label={`Remove name ${at + 1}`}
                onClick={() => rearrange(values.toSpliced(at, 1), at)}
              />
            </>
          )}
        </div>
      ))}
      {isNames && (
        <Button className="quiet field-more" title="Shift+Enter" onClick={() => insert(values.length)}>
          Add {ANOTHER[name]}
        </Button>
      )}
    </div>
  );
}
