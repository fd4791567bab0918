declare module 'citeproc' {
  export interface Sys {
    retrieveItem(id: string): object | undefined;
    retrieveLocale(language: string): object | undefined;
  }

  export interface Cite {
    id: string;
    locator?: string;
    label?: string;
    prefix?: string;
    suffix?: string;
    'suppress-author'?: boolean;
  }

  export interface Citation {
    citationID: string;
    citationItems: Cite[];
    properties: { noteIndex: number };
  }

  export type Neighbour = [citationID: string, noteIndex: number];

  export interface Engine {
    registry: {
      /** By id. `seq` is a work's number in the list. */
      registry: Record<string, { seq: number }>;
      citationreg: { citationsByItemId: object };
    };
    opt: { update_mode: number };
    tmp: { taintedItemIDs: Record<string, boolean> };
    setOutputFormat(name: string): void;
    getTerm(name: string, form: string, plural: number): string | undefined;
    retrieveItem(id: string): unknown;
    /** With no citations, it forgets everything but the style. */
    restoreProcessorState(citations: []): void;
    updateItems(ids: string[]): string[];
    makeCitationCluster(cites: Cite[]): string;
    /** Gives the text of this citation, and of each other one that it changes. */
    processCitationCluster(
      citation: Citation,
      before: Neighbour[],
      after: Neighbour[],
      flag?: number,
    ): [unknown, [index: number, text: string, citationID: string][]];
    /** A page starts after the entry whose id is `page_start`, or with the first. */
    makeBibliography(page?: { page_start: string | true; page_length: number }): [unknown, string[]];
  }

  const citeproc: {
    Engine: new (sys: Sys, style: object, language: string, forcesLanguage: boolean) => Engine;
    Output: { Formats: Record<string, Record<string, unknown>> };
    ASSUME_ALL_ITEMS_REGISTERED: number;
    POSITION: number;
    debug(message: string): void;
  };
  export default citeproc;
}
