// Replies in the services' forms, about works that do not exist.

export const TIDES = {
  type: 'journal-article',
  DOI: '10.1000/tides',
  URL: 'http://dx.doi.org/10.1000/tides',
  title: ['Tides of\n      <i>Ulva</i>\n      /\n      <i>Fucus</i>\n      and CO\n      <sub>2</sub>'],
  author: [{ given: 'Ada', family: 'Fenwick', affiliation: [] }, { name: 'Harbour Study Group' }],
  'container-title': ['Sea Notes'],
  publisher: 'Quay Press',
  volume: '12',
  page: '3-9',
  issued: { 'date-parts': [[2001]] },
  abstract: '<jats:title>Abstract</jats:title><jats:p>They rise.</jats:p>',
  'reference-count': 1,
  reference: [{ DOI: '10.1000/cited' }],
};

export const crossref = (message) => JSON.stringify({ status: 'ok', message });

export const datacite = (attributes) => JSON.stringify({ data: { attributes } });

export const BUOYS = {
  doi: '10.48550/arxiv.2101.01234',
  creators: [{ name: 'Marsh, Bo', nameType: 'Personal' }],
  titles: [{ title: 'Buoys' }],
  publisher: 'arXiv',
  publicationYear: 2021,
  version: '2',
  types: { resourceTypeGeneral: 'Text' },
};

export const pubmed = (...ids) =>
  `<?xml version="1.0"?><PubmedArticleSet>${ids.map(
    (
      id,
    ) => `<PubmedArticle><MedlineCitation><PMID>${id}</PMID><Article><Journal><Title>Gut Notes</Title></Journal>
<ArticleTitle>Salt ${id}.</ArticleTitle></Article></MedlineCitation></PubmedArticle>`,
  )}</PubmedArticleSet>`;
