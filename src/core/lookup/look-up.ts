/** Asks the services, through a function that the caller gives, and says plainly what came of it. */

import { foldedWords } from '../work/duplicates/identity.ts';
import { matchTitles, TitleMatch } from '../work/duplicates/wording.ts';
import type { Work } from '../work/work.ts';
import { hasRightCheckDigit, type Question } from './questions.ts';
import { worksIn } from './replies.ts';
import { type Reply, requestFor, type Send, type Service, servicesFor } from './services.ts';

export interface Candidate {
  work: Work;
  /** It is what was asked for. The best hit of a search may well be another work. */
  isMatch: boolean;
}

/** The candidates, with any match first; or else a sentence that says why there are none. */
export type Answer = { service: Service; candidates: Candidate[] } | { problem: string };

const NAMES = { doi: 'DOI', arxiv: 'arXiv id', pmid: 'PMID', isbn: 'ISBN' };

function failureOf(service: Service, reply: Reply): string {
  if (reply === 'stopped') return `Stopped before ${service} answered.`;
  if (reply === 'offline')
    return `You are offline, so ${service} cannot be asked. Try again when you are connected.`;
  if (reply === 'slow') return `${service} took too long to answer. Try again later.`;
  if (reply === 'unreachable')
    return `Could not reach ${service}. You may be offline, or it may have refused the request.`;
  const { status } = reply;
  if (status === 429) return `${service} refused: it has had too many requests. Try again in a minute.`;
  if (status >= 500) return `${service} is unavailable (error ${status}). Try again later.`;
  return status === 200
    ? `${service} sent a reply that could not be read. Try again later.`
    : `${service} refused the request (error ${status}).`;
}

function notFound(question: Question): string {
  const { kind, value } = question;
  const asked = servicesFor(question).join(' or ');
  if (!asked)
    return 'No identifier was found in this address. Give the DOI or the title that its page shows.';
  if (kind === 'reference') return `Not found: ${asked} has nothing like this.`;
  const isMistyped = kind === 'isbn' && !hasRightCheckDigit(value);
  return `This ${NAMES[kind]} was not found at ${asked}.${isMistyped ? ' Its check digit is wrong, so look for a typing slip.' : ''}`;
}

/** Whether a reference is a work's title, or holds that with its first author and no year that is far from its own. */
function describes(reference: string, { title, people, date }: Work): boolean {
  const [text, own] = [foldedWords(reference), foldedWords(title)];
  const match = matchTitles(own, text);
  if (match >= TitleMatch.respelled) return true;
  const holds = (words: string): boolean => words !== '' && ` ${text} `.includes(` ${words} `);
  const surname = foldedWords((people.author[0] ?? people.editor[0])?.family ?? '');
  const years = text.replace(own, '').match(/\b(?:1[6-9]|20)\d\d(?=[a-z]?\b)/g);
  const isInTime =
    !years || !date.year || years.some((year) => Math.abs(Number(year) - (date.year ?? 0)) <= 1);
  return holds(own) && holds(surname) && isInTime;
}

function candidatesFor({ kind, value }: Question, works: readonly Work[]): Candidate[] {
  if (kind === 'reference') {
    const all = works.map((work) => ({ work, isMatch: describes(value, work) }));
    // A paper comes before its preprint.
    const rank = ({ work, isMatch }: Candidate): number => (isMatch ? Number(work.kind === 'preprint') : 2);
    return all.sort((a, b) => rank(a) - rank(b));
  }
  const work =
    kind === 'pmid' || kind === 'isbn' ? works.find(({ details }) => details[kind] === value) : works[0];
  return work ? [{ work, isMatch: true }] : [];
}

/** The works that a service has for a batch, or why it did not say. */
async function ask(service: Service, batch: readonly Question[], send: Send): Promise<Work[] | string> {
  const reply = await send(requestFor(service, batch));
  if (typeof reply === 'string') return failureOf(service, reply);
  if (reply.status === 404 || (reply.status === 400 && service === 'PubMed')) return [];
  return (reply.status === 200 && worksIn(service, reply.body)) || failureOf(service, reply);
}

/** An answer for each question of one of `batchesOf`. */
export async function lookUp(batch: readonly Question[], send: Send): Promise<Answer[]> {
  for (const service of batch[0] ? servicesFor(batch[0]) : []) {
    const works = await ask(service, batch, send);
    if (typeof works === 'string') return batch.map(() => ({ problem: works }));
    if (works.length === 0 && batch.length === 1) continue;
    const answers: Answer[] = [];
    for (const question of batch) {
      const candidates = candidatesFor(question, works);
      if (candidates.length > 0) answers.push({ service, candidates });
      // One bad identifier can spoil the reply to others.
      else if (batch.length > 1) answers.push(...(await lookUp([question], send)));
      else answers.push({ problem: notFound(question) });
    }
    return answers;
  }
  return batch.map((question) => ({ problem: notFound(question) }));
}
