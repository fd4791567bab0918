import type { ReactElement } from 'react';
import type { StyleChoice } from '../../library/bibliography/style-choice.ts';
import {
  choiceOfFile,
  DEFAULT_STYLE,
  isStyleName,
  STYLE_NAMES,
  STYLE_TITLES,
} from '../../library/page/styles.ts';
import { useFiles } from '../bridge/status.ts';

/** A stored choice if the library still has that style, by its file's id or else its name; otherwise the default. */
export function useStyleChoice(stored: string, fileId?: string): StyleChoice {
  const files = useFiles('style');
  if (isStyleName(stored)) return stored;
  const file =
    files.find(({ id }) => id === fileId) ?? files.find(({ name }) => choiceOfFile(name) === stored);
  return file ? choiceOfFile(file.name) : DEFAULT_STYLE;
}

interface StylePickerProps {
  value: StyleChoice;
  onChange(choice: StyleChoice): void;
}

/** The built-in styles and the user's macro files. It is named "Style", with or without a visible label. */
export function StylePicker({ value, onChange }: StylePickerProps): ReactElement {
  const files = useFiles('style');
  return (
    <select
      aria-label="Style"
      value={value}
      onChange={(event) => onChange(event.target.value as StyleChoice)}
    >
      {STYLE_NAMES.map((name) => (
        <option key={name} value={name}>
          {STYLE_TITLES[name]}
        </option>
      ))}
      {files.length > 0 && (
        <optgroup label="Your own">
          {files.map(({ name }) => (
            <option key={name} value={choiceOfFile(name)}>
              {name}
            </option>
          ))}
        </optgroup>
      )}
    </select>
  );
}
