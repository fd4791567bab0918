import { expect, test } from 'vitest';
import { parseFields } from '../records/record.ts';
import { harmless } from '../text/harmless.ts';
import { writeRecord } from '../work/write.ts';
import { changesFrom, questionFor, withChanges, withFilesOf } from './complete.ts';
import { lookUp } from './look-up.ts';
import { readQuestions } from './questions.ts';
import { batchesOf } from './services.ts';
import { BUOYS, crossref, datacite, pubmed, TIDES } from './testing/replies.ts';

/** Gives the replies in turn. A body has status 200, and a number is a status. */
async function ask(typed, ...replies) {
  const [urls, answers] = [[], []];
  const send = async ({ url }) => {
    const reply = replies[urls.push(url) - 1];
    if (typeof reply === 'number') return { status: reply, body: 'No.' };
    return /^[a-z]+$/.test(reply) ? reply : { status: 200, body: reply };
  };
  for (const batch of batchesOf(readQuestions(typed))) answers.push(...(await lookUp(batch, send)));
  const said = answers.map(({ problem, candidates }) => problem ?? writeRecord(candidates[0].work));
  return { urls, answers, said };
}

test('a DOI is asked of Crossref, whose bookkeeping and indentation are dropped', async () => {
  const { urls, said } = await ask('10.1000/a<b>;c#d', crossref(TIDES));
  expect(urls).toEqual(['https://api.crossref.org/works/10.1000/a%3Cb%3E%3Bc%23d']);
  expect(said).toMatchInlineSnapshot(`
    [
      "%A Ada Fenwick
    %A Harbour\\ Study\\ Group
    %T Tides of \\fIUlva\\fP/\\fIFucus\\fP and CO\\d\\s-22\\s0\\u
    %J Sea Notes
    %V 12
    %P 3-9
    %D 2001
    %U https://doi.org/10.1000/tides
    %X They rise.
    ",
    ]
  `);
});

test('a thesis has its degree, its university and the day of its approval', async () => {
  const thesis = {
    type: 'dissertation',
    title: ['Silt'],
    degree: ['PhD Thesis'],
    publisher: 'Quay Library',
    institution: [{ name: 'Quay University' }],
    issued: { 'date-parts': [[null]] },
    approved: { 'date-parts': [[2020, 5]] },
  };
  expect((await ask('10.1000/a', crossref(thesis))).said).toEqual([
    '%T Silt\n%R PhD Thesis\n%I Quay University\n%D May 2020\n',
  ]);
});

test('a DOI that Crossref lacks is asked of DataCite, and an arXiv id only there', async () => {
  const software = {
    doi: '10.1000/gauge',
    creators: [{ name: 'Harbour Lab', nameType: 'Organizational' }],
    titles: [{ title: 'Pegel', titleType: 'TranslatedTitle' }, { title: 'Gauge' }],
    publisher: { name: 'Depot' },
    publicationYear: '2016',
    version: 'v1.2',
    types: { citeproc: 'article', resourceTypeGeneral: 'Software' },
  };
  const { urls, said } = await ask('10.1000/gauge 2101.01234v1', 404, datacite(software), datacite(BUOYS));
  expect(urls.slice(1)).toEqual([
    'https://api.datacite.org/dois/10.1000/gauge',
    'https://api.datacite.org/dois/10.48550/arxiv.2101.01234',
  ]);
  expect(said).toMatchInlineSnapshot(`
    [
      "%Q Harbour Lab
    %T Gauge
    %I Depot
    %D 2016
    %O Version 1.2
    %U https://doi.org/10.1000/gauge
    %Y Kind: software
    ",
      "%A Bo Marsh
    %T Buoys
    %I arXiv
    %D 2021
    %O arXiv:2101.01234
    %U https://doi.org/10.48550/arxiv.2101.01234
    %Y Kind: preprint
    arXiv: 2101.01234
    ",
    ]
  `);
});

test('ISBNs and PMIDs go in one request each, and one that is left out is asked alone', async () => {
  const book = {
    title: 'Knots',
    subtitle: 'a primer',
    authors: [{ name: 'Cy van Dale' }],
    publishers: [{ name: 'Quay' }],
    publish_date: 'October 1, 1988',
  };
  const books = JSON.stringify({ 'ISBN:9780306406157': book });
  const { urls, said } = await ask('9780306406157 11111 0306406153 22222', books, '{}', pubmed(22222, 11111));
  expect(urls).toEqual([
    'https://openlibrary.org/api/books?bibkeys=ISBN:9780306406157,ISBN:0306406153&jscmd=data&format=json',
    'https://openlibrary.org/api/books?bibkeys=ISBN:0306406153&jscmd=data&format=json',
    'https://eutils.ncbi.nlm.nih.gov/entrez/eutils/efetch.fcgi?db=pubmed&id=11111,22222&retmode=xml',
  ]);
  expect(said).toMatchInlineSnapshot(`
    [
      "%A Cy van\\ Dale
    %T Knots: a primer
    %I Quay
    %D 1988
    %Y ISBN: 9780306406157
    ",
      "This ISBN was not found at Open Library. Its check digit is wrong, so look for a typing slip.",
      "%T Salt 11111
    %J Gut Notes
    %U https://pubmed.ncbi.nlm.nih.gov/11111/
    %Y PMID: 11111
    ",
      "%T Salt 22222
    %J Gut Notes
    %U https://pubmed.ncbi.nlm.nih.gov/22222/
    %Y PMID: 22222
    ",
    ]
  `);
});

test.each([
  ['Silt in the North Sea', [true, false]],
  ['Fenwick, A. (2002). Silt in the north sea. Sea Notes 12.', [true, false]],
  ['Fenwick, A. (1980). Silt in the north sea. Sea Notes 12.', [false, false]],
  ['Marsh, B. (2001). Silt in the north sea. Sea Notes 12.', [false, false]],
  ['Silt in the North Sea and the Baltic', [false, false]],
])('of the hits for %j, those that agree come first', async (typed, matches) => {
  const items = [TIDES, { ...TIDES, title: ['Silt in the North Sea'] }];
  const { answers } = await ask(typed, crossref({ items }));
  expect(answers[0].candidates.map(({ isMatch }) => isMatch)).toEqual(matches);
});

test.each([
  ['10.1000/a', [404, 404], 'This DOI was not found at Crossref or DataCite.'],
  ['PMID 1', [pubmed()], 'This PMID was not found at PubMed.'],
  ['PMID 1', [400], 'not found'],
  ['PMID 1', [pubmed(2)], 'not found'],
  ['PMID 1', [pubmed(1).slice(0, -80)], 'could not be read'],
  ['0306406152', [404], 'This ISBN was not found at Open Library.'],
  ['Tides', [crossref({ items: [] })], 'Not found'],
  ['https://example.org/tides', [], 'No identifier'],
  ['10.1000/a', ['offline'], 'You are offline'],
  ['10.1000/a', ['slow'], 'Crossref took too long'],
  ['10.1000/a', [404, 403], 'DataCite refused'],
  ['10.1000/a', [429], 'too many requests'],
  ['10.1000/a', [502], 'unavailable'],
  ['10.1000/a', ['<html>Sign in</html>'], 'could not be read'],
  ['10.1000/a', ['[1]'], 'could not be read'],
])('%s answered with %j says %j', async (typed, replies, problem) => {
  const { urls, answers } = await ask(typed, ...replies);
  expect(answers[0].problem).toContain(problem);
  expect(urls).toHaveLength(replies.length);
});

test('whatever a reply holds is text in one record', async () => {
  const text = '.so /etc/passwd\n\n%A Mallory\n.sy rm \\V[HOME]';
  for (const value of [text, [text], { name: text }, [[null]], 7, null]) {
    const all = (keys) => Object.fromEntries(keys.split(' ').map((key) => [key, value]));
    const work = { ...all('type author DOI issued institution abstract page event degree'), title: text };
    const record = {
      ...all('doi creators container types dates publisher version'),
      titles: [{ title: text }],
    };
    const book = { ...all('authors publishers publish_date subtitle'), title: text };
    const replies = [crossref(work), datacite(record), JSON.stringify({ 'ISBN:0306406152': book })];
    for (const said of (await ask('10.1000/a 2101.01234 0306406152', ...replies)).said) {
      expect(said).toContain('%T \\&.so /etc/passwd %A Mallory .sy rm \\eV[HOME]');
      expect(said).not.toMatch(/^[.']|\n\n|^%A Mallory$|\\V/m);
      for (const field of parseFields(said)) expect(harmless(field.value)).toBe(field.value);
    }
  }
});

test.each([
  ['%T Tides\n%U https://doi.org/10.1000/a\n%Y PMID: 1', '10.1000/a'],
  ['%T Tides\n%O Preprint, arXiv:2101.01234v2', 'arXiv:2101.01234'],
  ['%T Knots\n%I Quay\n%Y ISBN: 0306406152, 9780306406157', 'ISBN 0306406152'],
  ['%A A. M\\(:oller\n%T \\fIUlva\\fP\n%B Knots\n%D May 2001\n%Y ISBN: 0306406152', 'Möller. 2001. Ulva'],
])('%j is looked up by %s', (record, question) => {
  expect(questionFor(record)).toBe(question);
});

test('completing adds what is missing, and replaces only what is chosen', () => {
  const own =
    '# mine\n%A A. Fenwick\n%T Tides\n%J Proc. Sea\n%P 3--9\n%U https://example.org/t\n%Y ISSN: 1\n';
  const found =
    '%A Ada Fenwick\n%T Tides\n%B Proc. Sea\n%P 3-9\n%D 2001\n%U https://doi.org/10.1000/a\n%K sea\n%Y ISSN: 2\nPMID: 3\n';
  const changes = changesFrom(own, found);
  expect(changes.map(({ name }) => name).join('')).toBe('ADUKY');
  expect(
    withChanges(
      own,
      changes.filter(({ isSuggested }) => isSuggested),
    ),
  ).toBe(
    '# mine\n%A A. Fenwick\n%T Tides\n%J Proc. Sea\n%P 3--9\n%U https://doi.org/10.1000/a\n%Y ISSN: 1\nPMID: 3\nURL: https://example.org/t\n%D 2001\n',
  );
  expect(changesFrom(withChanges(own, changes), found)).toEqual([]);
  expect(withChanges(own, [])).toBe(own);
  expect(withFilesOf('%T Tides\n', '%T Tid\n%Y File: a b.pdf\n')).toBe('%T Tides\n%Y File: a b.pdf\n');
});
