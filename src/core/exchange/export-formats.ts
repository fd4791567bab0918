export type ExportFormat = 'refer' | 'bibtex' | 'ris' | 'enw' | 'csl';

export interface ExportFormatInfo {
  format: ExportFormat;
  name: string;
  /** With its dot. */
  extension: string;
  mediaType: string;
}

export const EXPORT_FORMATS: readonly ExportFormatInfo[] = [
  { format: 'refer', name: 'refer', extension: '.ref', mediaType: 'text/plain' },
  { format: 'bibtex', name: 'BibTeX', extension: '.bib', mediaType: 'application/x-bibtex' },
  { format: 'ris', name: 'RIS', extension: '.ris', mediaType: 'application/x-research-info-systems' },
  { format: 'enw', name: 'EndNote', extension: '.enw', mediaType: 'application/x-endnote-refer' },
  {
    format: 'csl',
    name: 'CSL-JSON',
    extension: '.json',
    mediaType: 'application/vnd.citationstyles.csl+json',
  },
];
