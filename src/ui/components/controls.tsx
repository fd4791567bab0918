// The native controls, with the wiring and the labels that every use needs.

import { type ComponentProps, type MouseEvent, type ReactElement, useId } from 'react';
import { reportError } from '../app/notices.ts';

export interface ButtonProps extends Omit<ComponentProps<'button'>, 'onClick'> {
  /** If it gives a promise that rejects, the user is told why. */
  onClick?(event: MouseEvent<HTMLButtonElement>): unknown;
}

export function Button({ onClick, ...rest }: ButtonProps): ReactElement {
  return (
    <button
      type="button"
      {...rest}
      onClick={(event) => Promise.resolve(onClick?.(event)).catch(reportError)}
    />
  );
}

type InputProps<Value> = Omit<ComponentProps<'input'>, 'onChange'> & { onChange?(value: Value): void };

/** A checkbox, or with `type` a radio button, beside its label. */
export function Check({
  children,
  className = '',
  title,
  onChange,
  ...rest
}: InputProps<boolean>): ReactElement {
  return (
    <label className={`check ${className}`} title={title}>
      <input type="checkbox" {...rest} onChange={({ target }) => onChange?.(target.checked)} />
      {children}
    </label>
  );
}

/** A text box under its label. `children` follow it. */
export function TextField({
  label,
  children,
  onChange,
  ...rest
}: InputProps<string> & { label: string }): ReactElement {
  return (
    <label className="field">
      <span>{label}</span>
      <input {...rest} onChange={({ target }) => onChange?.(target.value)} />
      {children}
    </label>
  );
}

/** Each is a value that shows as it is, or a value and its text. */
type OptionList = Iterable<string | readonly [value: string, text: string]>;

export function Options({ of }: { of: OptionList }): ReactElement[] {
  return Array.from(of, (option) => {
    const [value, text] = typeof option === 'string' ? [option, option] : option;
    return (
      <option key={value} value={value}>
        {text}
      </option>
    );
  });
}

interface SelectProps<Value> extends Omit<ComponentProps<'select'>, 'value' | 'onChange'> {
  value: Value;
  /** They come before any `children`. */
  options?: OptionList;
  onChange(value: NoInfer<Value>): void;
}

export function Select<Value extends string>({
  options = [],
  children,
  onChange,
  ...rest
}: SelectProps<Value>): ReactElement {
  return (
    <select {...rest} onChange={({ target }) => onChange(target.value as Value)}>
      <Options of={options} />
      {children}
    </select>
  );
}

/** A select under its label. */
export function SelectField<Value extends string>({
  label,
  ...rest
}: SelectProps<Value> & { label: string }): ReactElement {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <Select id={id} {...rest} />
    </div>
  );
}

export function ColumnHeads({ of }: { of: readonly string[] }): ReactElement {
  return (
    <thead>
      <tr>
        {of.map((name) => (
          <th key={name} scope="col">
            {name}
          </th>
        ))}
      </tr>
    </thead>
  );
}
