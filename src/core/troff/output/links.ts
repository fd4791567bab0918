import { doiLink } from '../../work/links.ts';
import type { Run } from './tree.ts';

const ADDRESS = /\bhttps?:\/\/[^\s<>"“”]+|\bdoi:\s?10\.\d{4,9}\/[^\s"“”]+/gi;
const OPENERS: Readonly<Record<string, string>> = { ')': '(', ']': '[', '}': '{' };

/** Whether an address may become a link: no script, no data, no local file. */
export function isWebAddress(href: string): boolean {
  return /^https?:\/\/[^\s/]/i.test(href);
}

/** An address without the punctuation of the sentence around it. It keeps the brackets that it opens. */
function trimmed(address: string): string {
  const opened = new Set(address.match(/[([{]/g));
  let end = address.length;
  for (; end > 0; end--) {
    const last = address.charAt(end - 1);
    const opener = OPENERS[last];
    if (opener ? !opened.has(opener) : ".,;:!?'’".includes(last)) continue;
    break;
  }
  return address.slice(0, end);
}

function hrefOf(address: string): string {
  const doi = /^doi:\s?(.*)/i.exec(address)?.[1];
  return doi === undefined ? address : doiLink(doi);
}

function addLinked(runs: Run[], run: Run): void {
  const whole = run.text;
  let at = 0;
  const mayLink = !run.target && !run.href && !run.math && (whole.includes('://') || /:\s?10\./.test(whole));
  for (let found = mayLink && ADDRESS.exec(whole); found; found = ADDRESS.exec(whole)) {
    const text = trimmed(found[0]);
    const href = hrefOf(text);
    if (!isWebAddress(href)) continue;
    if (found.index > at) runs.push({ ...run, text: whole.slice(at, found.index) });
    runs.push(Object.assign({}, run, { text, href }));
    at = found.index + text.length;
  }
  if (at === 0) runs.push(run);
  else if (at < whole.length) runs.push({ ...run, text: whole.slice(at) });
}

/** Runs cut into pieces, so that each http(s) address and each `doi:` is a link. */
export function withLinks(runs: readonly Run[]): Run[] {
  const pieces: Run[] = [];
  for (const run of runs) addLinked(pieces, run);
  return pieces;
}
