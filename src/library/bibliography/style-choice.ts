import { isStyleName, type StyleName } from '../../core/styles/style-names.ts';

/** A built-in style's name, or `file:` and the name of a macro file in the library. */
export type StyleChoice = StyleName | `file:${string}`;

export const DEFAULT_STYLE: StyleChoice = 'classic';

export function choiceOfFile(name: string): StyleChoice {
  return `file:${name}`;
}

/** The name of the chosen macro file; undefined for a built-in style. */
export function fileOfChoice(choice: StyleChoice): string | undefined {
  return isStyleName(choice) ? undefined : choice.slice('file:'.length);
}
