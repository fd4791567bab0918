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

/** A run cut into pieces, so that each http(s) address and each `doi:` is a link. */
export function withLinks(run: Run): Run[] {
  if (run.target || run.href || run.math || !run.text.includes('/')) return [run];
  const runs: Run[] = [];
  let at = 0;
  for (const { 0: found, index } of run.text.matchAll(ADDRESS)) {
    const text = trimmed(found);
    const href = hrefOf(text);
    if (!isWebAddress(href)) continue;
    if (index > at) runs.push({ ...run, text: run.text.slice(at, index) });
    runs.push({ ...run, text, href });
    at = index + text.length;
  }
  if (at < run.text.length) runs.push({ ...run, text: run.text.slice(at) });
  return runs;
}
