import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { manualPages } from '../../../scripts/manual.ts';

const pages = manualPages();
const all = (text, pattern) => Array.from(text.matchAll(pattern), ([, found]) => found);

function resolves(link, from = 'index.html') {
  const [file, anchor] = link.split('#');
  const page = pages.get(file || from);
  return page !== undefined && (anchor === undefined || page.includes(` id="${anchor}"`));
}

test('every file in docs is a page, and the manual opens at the first steps', () => {
  const docs = readdirSync('docs').filter((name) => name.endsWith('.md'));
  const expected = docs.map((name) => name.replace('start', 'index').replace('.md', '.html'));
  expect([...pages.keys()].sort()).toEqual(expected.sort());
  expect([...pages.keys()][0]).toBe('index.html');
});

test.each([...pages])('the links of %s lead to a page and a heading', (file, html) => {
  const links = all(html, /(?:href|src)="([^"]*)"/g).filter(
    (link) => !/^https:|^\.\.\/(icon\.svg)?$/.test(link),
  );
  expect(links.length).toBeGreaterThan(pages.size);
  expect(links.filter((link) => !resolves(link, file))).toEqual([]);
  const ids = all(html, / id="([^"]*)"/g);
  expect(ids).toEqual([...new Set(ids)]);
});

test('the links of the README resolve', () => {
  const links = all(readFileSync('README.md', 'utf8'), /\]\((?!https:)([^)]+)\)/g);
  expect(links.filter((link) => !existsSync(link.split('#')[0]))).toEqual([]);
  const toHeadings = links.filter((link) => link.includes('#'));
  expect(toHeadings.filter((link) => !resolves(link.replace(/^docs\/(.*)\.md/, '$1.html')))).toEqual([]);
});

test("the page's links into the manual resolve", () => {
  const sources = readdirSync('src/ui', { recursive: true }).filter((name) => name.endsWith('.tsx'));
  const links = sources.flatMap((name) =>
    all(readFileSync(`src/ui/${name}`, 'utf8'), /["']manual\/([^"']*)/g),
  );
  expect(links).toContain('search.html');
  expect(links.filter((link) => !resolves(link))).toEqual([]);
});

test('quotes are curled in prose, and left alone in code', () => {
  expect(pages.get('refer.html')).toContain('GNU refer’s');
  expect(pages.get('refer.html')).toContain('>&#39;text&#39;</code>');
  expect(pages.get('storage.html')).toContain('What “Saved” means');
});
