declare module '@citation-js/plugin-bibtex/lib/input/constants.js' {
  /** The combining mark of each accent command. */
  export const diacritics: Record<string, string>;
  export const commands: Record<string, string | null>;
  export const mathCommands: Record<string, string>;
  /** The `@string`s of BibTeX's standard styles. Months are numbers. */
  export const defaultStrings: Record<string, string>;
}
