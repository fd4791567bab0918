/** The services that can be asked, and which is asked what. The Content-Security-Policy admits these and no other. */

import { isLink } from '../work/links.ts';
import type { Question } from './questions.ts';

export const SERVICES = {
  Crossref: 'https://api.crossref.org',
  DataCite: 'https://api.datacite.org',
  'Open Library': 'https://openlibrary.org',
  PubMed: 'https://eutils.ncbi.nlm.nih.gov',
} as const;

export type Service = keyof typeof SERVICES;

export interface Request {
  service: Service;
  url: string;
  /** How long the service must then be left alone, by its limit for anonymous use. In milliseconds. */
  rest: number;
}

/** A reply, or why none came. A refusal that lacks CORS headers looks like `unreachable`. */
export type Reply = { status: number; body: string } | 'offline' | 'unreachable' | 'slow' | 'stopped';

export type Send = (request: Request) => Promise<Reply>;

const ARXIV_PREFIX = '10.48550/';
const CANDIDATES = 5;
/** Of a pasted reference, no more is sent. In characters. */
const LONGEST_SEARCH = 500;
/** How many ISBNs or PMIDs go in one request. */
const BATCH = 20;

/** Those that are asked, in turn, until one knows the answer. */
export function servicesFor({ kind, value }: Question): Service[] {
  if (kind === 'reference') return isLink(value) ? [] : ['Crossref'];
  if (kind === 'isbn') return ['Open Library'];
  if (kind === 'pmid') return ['PubMed'];
  // Crossref knows no other agency's DOIs.
  return kind === 'arxiv' || value.startsWith(ARXIV_PREFIX) ? ['DataCite'] : ['Crossref', 'DataCite'];
}

/** The questions in groups that one request can ask. */
export function batchesOf(questions: readonly Question[]): Question[][] {
  const batches: Question[][] = [];
  for (const question of questions) {
    const { kind } = question;
    const open = (kind === 'isbn' || kind === 'pmid') && batches.findLast(([first]) => first?.kind === kind);
    if (open && open.length < BATCH) open.push(question);
    else batches.push([question]);
  }
  return batches;
}

export function requestFor(service: Service, batch: readonly Question[]): Request {
  const request = (path: string, rest: number): Request => ({ service, url: SERVICES[service] + path, rest });
  // Half of a surrogate pair cannot be encoded.
  const values = batch.map(({ value }) =>
    encodeURIComponent(value.slice(0, LONGEST_SEARCH).replace(/\p{Cs}/gu, '')),
  );
  const kind = batch[0]?.kind;
  if (kind === 'reference') return request(`/works?query.bibliographic=${values}&rows=${CANDIDATES}`, 1000);
  if (kind === 'pmid') return request(`/entrez/eutils/efetch.fcgi?db=pubmed&id=${values}&retmode=xml`, 350);
  if (kind === 'isbn')
    return request(`/api/books?bibkeys=${values.map((isbn) => `ISBN:${isbn}`)}&jscmd=data&format=json`, 350);
  const doi = (kind === 'arxiv' ? `${ARXIV_PREFIX}arxiv.` : '') + values.join().replaceAll('%2F', '/');
  return service === 'Crossref' ? request(`/works/${doi}`, 210) : request(`/dois/${doi}`, 610);
}
