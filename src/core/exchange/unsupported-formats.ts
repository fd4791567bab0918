/** Formats that hold references but are not read, so that a user who brings one is told what to bring instead. */

const HEAD_BYTES = 16 * 1024;
const FROM_MANAGER = 'export BibTeX, RIS or CSL-JSON from the program that made it';
const FROM_CATALOGUE = 'export RIS or BibTeX from the catalogue or site that it came from';
const FROM_SHEET = 'save the sheet as CSV';

const xml = (start: string): RegExp => new RegExp(`^<.*?${start}`, 's');

/** What the head of a file looks like, with a character for each byte; its name; and what to do. */
const FORMATS: readonly [mark: RegExp, name: string, advice: string][] = [
  [/^PK...*(?:xl\/|spreadsheetml)/s, 'an Excel workbook', FROM_SHEET],
  [/^PK...*opendocument\.spreadsheet/s, 'an OpenDocument spreadsheet', FROM_SHEET],
  [/^PK...*word\//s, 'a Word document', "bring the Sources.xml of Word's source manager"],
  [/^PK...*(?:\.enl|[rs]db\/)/s, 'an EndNote library', 'export it from EndNote as XML'],
  [/^\xd0\xcf.\xe0/, 'an old Excel or Word file', FROM_SHEET],
  [/^SQLite format 3/, 'an SQLite database, such as Zotero, Mendeley, EndNote and Citavi keep', FROM_MANAGER],
  [/^\d{5}[acdnp][a-z]{2}[ a]{2}22\d{5}...4500|^=LDR {2}/, 'MARC', FROM_CATALOGUE],
  [xml('zotero\\.org/namespaces/export'), 'Zotero RDF', 'export BibLaTeX, CSL-JSON or RIS from Zotero'],
  [
    xml('(?:loc\\.gov/mods|(?<=<|:)mods(?:Collection)?[\\s>])'),
    'MODS',
    `${FROM_MANAGER}, or run bibutils' xml2ris on it`,
  ],
  [xml('loc\\.gov/MARC21'), 'MARCXML', FROM_CATALOGUE],
  [xml('bibtexml\\.sf\\.net'), 'BibTeXML', FROM_MANAGER],
  [xml('(?<=<)refworks[\\s>]'), 'RefWorks XML', 'export RIS or BibTeX from RefWorks'],
  [xml('office:spreadsheet'), 'a spreadsheet in XML', FROM_SHEET],
  [xml('crossref\\.org/(?:x|qr)?schema'), 'Crossref XML', "bring Crossref's JSON or BibTeX"],
  [xml('datacite\\.org/schema'), 'DataCite XML', "bring DataCite's BibTeX, RIS or CSL-JSON"],
  [xml('(?<=<)(?:article-meta|pmc-articleset)[\\s>]'), 'an article in JATS', FROM_CATALOGUE],
  [xml('(?<=<)eSummaryResult[\\s>]'), "PubMed's summary XML", 'save the citations in PubMed format'],
  [xml('(?<=<)(?:biblStruct|listBibl)[\\s>]'), 'TEI', FROM_MANAGER],
  [
    /^<(?!!DOCTYPE html|html|svg)(?!.*<svg).*purl\.org\/(?:dc|ontology\/bibo)\//is,
    'Dublin Core or RDF',
    FROM_MANAGER,
  ],
  [
    /^cff-version: /m,
    'a Citation File Format (CFF) file',
    'export BibTeX from it, as "Cite this repository" on GitHub does',
  ],
  [
    /^(?:---\s+)?(?:(?:nocite[^\n]*\s+)?references:\s+)?- [\w-]+:.*\s(?:issued|container-title|family):/s,
    'CSL YAML',
    'export CSL-JSON, or run pandoc -f markdown -t csljson on it',
  ],
  [/^[\w-]+:\s+type: \w+\s+(?:title|author): /, 'Hayagriva YAML', FROM_MANAGER],
  [
    /^(?:Refworks Export.*\n)?RT [A-Z].*\n(?:A1|T1) /s,
    'RefWorks tagged',
    'export RIS or BibTeX from RefWorks',
  ],
  [/^<1>\s+(?:[A-Z]{2} +- |[A-Z][a-z]+)/m, "Ovid's reprint format", 'export RIS from Ovid'],
  [/^Scopus\s+EXPORT DATE/, "Scopus's plain text", 'export CSV, RIS or BibTeX from Scopus'],
  [
    /^(?:\\begin\{thebibliography\}|% \$ biblatex auxiliary)/,
    'a .bbl file',
    'bring the .bib file that it was made from',
  ],
];

/** What to tell someone whose file is in a known format that is not read; undefined for any other file. */
export function exportAdvice(bytes: Uint8Array): string | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, HEAD_BYTES)).replace(/^(?:\xef\xbb\xbf)?\s*/, '');
  const [, name, advice] = FORMATS.find(([mark]) => mark.test(head)) ?? [];
  return name && `this is ${name}, which cannot be read here; ${advice}`;
}
