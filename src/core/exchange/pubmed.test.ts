import { expect, test } from 'vitest';
import { encodeUtf8 } from '../text/encoding.ts';
import { detectFormat } from './detect.ts';
import { flat, imported } from './testing/convert.ts';

const article = (inner, data = '', date = '<Year>2001</Year>') =>
  `<PubmedArticle><MedlineCitation><PMID Version="1">7</PMID><Article><Journal><JournalIssue><PubDate>${date}</PubDate>
</JournalIssue><Title>Harbour Notes</Title></Journal>${inner}</Article></MedlineCitation><PubmedData>${data}</PubmedData></PubmedArticle>\n`;
const set = (entries) =>
  `<?xml version="1.0"?>\n<!DOCTYPE PubmedArticleSet>\n<PubmedArticleSet>\n${entries}</PubmedArticleSet>`;

test('an article has its own DOI, and not that of a work that it cites', async () => {
  const xml = set(
    article(
      `<ArticleTitle>Tides &amp; <i>Mytilus</i>.</ArticleTitle><Pagination><MedlinePgn>120-9</MedlinePgn></Pagination>
      <Abstract><AbstractText Label="AIM">Salt.</AbstractText><AbstractText Label="RESULT">Wet.</AbstractText></Abstract>
      <AuthorList CompleteYN="N"><Author><LastName>Dale</LastName><ForeName>Hal B</ForeName><Suffix>Jr</Suffix>
      <AffiliationInfo><Affiliation>Pier College</Affiliation></AffiliationInfo></Author>
      <Author ValidYN="N"><LastName>Dael</LastName></Author><Author><CollectiveName>Tide Watch</CollectiveName></Author></AuthorList>`,
      `<ReferenceList><Reference><ArticleIdList><ArticleId IdType="doi">10.1000/other</ArticleId></ArticleIdList></Reference></ReferenceList>
      <ArticleIdList><ArticleId IdType="pubmed">7</ArticleId><ArticleId IdType="doi">10.1000/own</ArticleId></ArticleIdList>`,
    ),
  );
  expect(detectFormat(encodeUtf8(xml))).toBe('pubmed-xml');
  const { text, problems } = await imported('pubmed-xml', xml);
  expect(flat(text)).toBe(
    '%L pmid7 | %A Hal B. Dale, Jr. | %A Tide\\ Watch | %A others | %T Tides & \\fIMytilus\\fP | %J Harbour Notes | %P 120-129 | %D 2001 | %U https://doi.org/10.1000/own | %X AIM: Salt. RESULT: Wet. | %Y PMID: 7 | PubMed affiliations: Pier College',
  );
  expect(problems).toEqual(['4 cited-works']);
});

test.each([
  ['<Year>2001</Year><Month>Mar</Month><Day>05</Day>', '5 March 2001'],
  ['<Year>2001</Year><Month>03</Month>', 'March 2001'],
  ['<Year>2001</Year><Season>Spring</Season>', 'Spring 2001'],
  ['<MedlineDate>2001 Mar-Apr</MedlineDate>', 'Mar-Apr 2001'],
])('the date %s', async (date, text) => {
  expect((await imported('pubmed-xml', set(article('', '', date)))).field('D')).toEqual([text]);
});

test('a chapter of a book', async () => {
  const { text } = await imported(
    'pubmed-xml',
    set(`<PubmedBookArticle><BookDocument><PMID>8</PMID><Book><Publisher><PublisherName>Pier</PublisherName></Publisher>
    <BookTitle>Tides</BookTitle><PubDate><Year>1999</Year></PubDate><AuthorList Type="editors"><Author><LastName>Wu</LastName>
    <Initials>LM</Initials></Author></AuthorList></Book><ArticleTitle>Ebb</ArticleTitle></BookDocument></PubmedBookArticle>`),
  );
  expect(flat(text)).toContain('%E L. M. Wu | %T Ebb | %B Tides | %I Pier | %D 1999');
});

test('an article that is not well formed spares the others, in a file of many passages', async () => {
  const good = article('<ArticleTitle>Ebb</ArticleTitle>').repeat(400);
  const { report, problems } = await imported(
    'pubmed-xml',
    set(good + article('<ArticleTitle>Flood') + good),
  );
  expect([report.records, problems]).toEqual([801, ['804 bad-xml']]);
});
