import type { StyleName } from '../../core/styles/style-names.ts';

/** A built-in macro style's name; `csl:` and a name in the catalogue; or `file:` and a style file of the library. */
export type StyleChoice = StyleName | `csl:${string}` | `file:${string}`;

export const DEFAULT_STYLE: StyleChoice = 'classic';

export function choiceOfFile(name: string): StyleChoice {
  return `file:${name}`;
}

export function choiceOfCsl(name: string): StyleChoice {
  return `csl:${name}`;
}

export function isCatalogued(choice: string): choice is `csl:${string}` {
  return choice.startsWith('csl:');
}

/** Whether a style file is CSL, and not macros. Browsers may add to the name of a download. */
export function isCslFile(name: string): boolean {
  return /\.(?:csl(?:\.txt)?|xml)$/i.test(name);
}

/** The name of the chosen file; undefined for a style that comes with the app. */
export function fileOfChoice(choice: StyleChoice): string | undefined {
  return choice.startsWith('file:') ? choice.slice('file:'.length) : undefined;
}

/** What `--csl` takes for the choice; undefined for a macro style. */
export function cslOfChoice(choice: StyleChoice): string | undefined {
  if (isCatalogued(choice)) return choice.slice('csl:'.length);
  const file = fileOfChoice(choice);
  return file !== undefined && isCslFile(file) ? file : undefined;
}
