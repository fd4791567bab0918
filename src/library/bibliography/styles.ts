import { checkSize } from '../../core/limits.ts';
import { isStyleName } from '../../core/styles/style-names.ts';
import { builtInStyle, type Style } from '../../core/styles/styles.ts';
import type { ReadFile } from '../../core/troff/interpreter.ts';
import type { FileSnapshot } from '../file-snapshot.ts';
import { sumOf } from '../state.ts';
import { fileOfChoice, type StyleChoice } from './style-choice.ts';

/** Reads the files that a style's `.so` lines name. */
export function styleReader(snapshot: FileSnapshot): ReadFile {
  return (name) => {
    const file = snapshot.resolve(name) ?? snapshot.file(name);
    checkSize('document', sumOf(file, 'length'), { file: name });
    return snapshot.text(file.name);
  };
}

/** The chosen style's macro text. Throws an `InputError` if its file is gone. */
export function chosenStyle(snapshot: FileSnapshot, choice: StyleChoice): Style {
  if (isStyleName(choice)) return builtInStyle(choice);
  const name = fileOfChoice(choice) ?? '';
  return { name, text: styleReader(snapshot)(name) };
}
