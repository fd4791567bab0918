import { isStyleName } from '../../core/format/style-names.ts';
import { builtInStyle, type Style } from '../../core/format/styles.ts';
import type { ReadFile } from '../../core/format/troff/machine.ts';
import { checkSize } from '../../core/limits.ts';
import type { Shelf } from '../shelf.ts';
import { sumOf } from '../state.ts';
import { fileOfChoice, type StyleChoice } from './style-choice.ts';

/** Reads the files that a style's `.so` lines name. */
export function styleReader(shelf: Shelf): ReadFile {
  return (name) => {
    const file = shelf.resolve(name) ?? shelf.file(name);
    checkSize('document', sumOf(file, 'length'), { file: name });
    return shelf.text(file.name);
  };
}

/** The chosen style's macro text. Throws an `InputError` if its file is gone. */
export function chosenStyle(shelf: Shelf, choice: StyleChoice): Style {
  if (isStyleName(choice)) return builtInStyle(choice);
  const name = fileOfChoice(choice) ?? '';
  return { name, text: styleReader(shelf)(name) };
}
