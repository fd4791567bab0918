/**
 * The formats that references come in and go out in. After a row is added, the compiler asks for its reader in
 * `readers.ts` and its writer in `export.ts`; `detect.ts` tells it by its content. The page loads only this table.
 */

interface Format {
  name: string;
  isRead?: true;
  /** The file that an export makes. The extension has its dot. */
  file?: { extension: string; mediaType: string };
}

const FORMATS = {
  refer: { name: 'refer', isRead: true, file: { extension: '.ref', mediaType: 'text/plain' } },
  bibtex: { name: 'BibTeX', isRead: true, file: { extension: '.bib', mediaType: 'application/x-bibtex' } },
  biblatex: { name: 'BibLaTeX', file: { extension: '.bib', mediaType: 'application/x-bibtex' } },
  ris: {
    name: 'RIS',
    isRead: true,
    file: { extension: '.ris', mediaType: 'application/x-research-info-systems' },
  },
  enw: {
    name: 'EndNote tagged',
    isRead: true,
    file: { extension: '.enw', mediaType: 'application/x-endnote-refer' },
  },
  'endnote-xml': { name: 'EndNote XML', isRead: true },
  csl: {
    name: 'CSL-JSON',
    isRead: true,
    file: { extension: '.json', mediaType: 'application/vnd.citationstyles.csl+json' },
  },
  medline: { name: 'MEDLINE', isRead: true },
  'pubmed-xml': { name: 'PubMed XML', isRead: true },
  wos: { name: 'Web of Science', isRead: true },
  'word-xml': { name: 'Word XML', isRead: true },
  csv: { name: 'CSV', isRead: true, file: { extension: '.csv', mediaType: 'text/csv' } },
} as const satisfies Record<string, Format>;

type FormatWith<Key extends keyof Format> = {
  [Id in keyof typeof FORMATS]: Key extends keyof (typeof FORMATS)[Id] ? Id : never;
}[keyof typeof FORMATS];

export type ImportFormat = Exclude<FormatWith<'isRead'>, 'refer'>;
export type ExportFormat = FormatWith<'file'>;

const rows: [string, Format][] = Object.entries(FORMATS);

/** The formats that are read. */
export const FORMAT_NAMES = Object.fromEntries(
  rows.flatMap(([format, { name, isRead }]) => (isRead ? [[format, name]] : [])),
) as Readonly<Record<ImportFormat | 'refer', string>>;

/** A menu of exports has only one of EndNote's formats, and need not say which. */
export const EXPORT_FORMATS = rows.flatMap(([format, { name, file }]) =>
  file ? { format: format as ExportFormat, name: name.replace(' tagged', ''), ...file } : [],
);
