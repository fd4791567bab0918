// Sets the Markdown in `docs` as web pages with no script, and puts them in the app's folder `manual`.

import { readFileSync } from 'node:fs';
import { Marked, Renderer } from 'marked';
import type { Plugin } from 'vite';

export const MANUAL_STYLES = 'src/ui/manual/manual.css';

interface Chapter {
  file: string;
  /** What the contents call it. */
  name: string;
  html: string;
  /** Links to its main headings. */
  sections: string[];
}

function source(path: string): string {
  return readFileSync(new URL(`../${path}`, import.meta.url), 'utf8');
}

/** The first chapter is the one that the manual opens at. */
function pageAddress(markdownLink: string): string {
  return markdownLink.replace(/^start\.md/, 'index.md').replace(/^([\w-]+)\.md/, '$1.html');
}

/** As GitHub makes it, so that a link works both there and here. */
function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
}

function curlQuotes(html: string): string {
  return html
    .replace(/(^|[\s(])&quot;(?=\w)/g, '$1“')
    .replaceAll('&quot;', '”')
    .replaceAll('&#39;', '’');
}

function chapterOf(name: string, file: string): Chapter {
  const sections: string[] = [];
  const marked = new Marked({
    walkTokens(token) {
      if (token.type === 'link') token.href = pageAddress(token.href);
    },
    renderer: {
      heading({ depth, text, tokens }) {
        const [id, html] = [anchorOf(text), this.parser.parseInline(tokens)];
        if (depth === 2) sections.push(`<li><a href="#${id}">${html}</a></li>`);
        return `<h${depth} id="${id}">${html}</h${depth}>\n`;
      },
      table(token) {
        // A wide table scrolls, so the keyboard must reach it.
        const attributes = token.header.length > 2 ? ' tabindex="0"' : '';
        return `<div class="table"${attributes}>${Renderer.prototype.table.call(this, token)}</div>\n`;
      },
      codespan(token) {
        // A line must not break at a flag's hyphen.
        const html = Renderer.prototype.codespan.call(this, token);
        return token.text.length <= 14 ? html.replace('<code', '<code class="short"') : html;
      },
      text(token) {
        const html = Renderer.prototype.text.call(this, token);
        return 'tokens' in token && token.tokens ? html : curlQuotes(html);
      },
    },
  });
  return {
    file: pageAddress(file),
    name,
    html: marked.parse(source(`docs/${file}`), { async: false }),
    sections,
  };
}

function pageOf(chapter: Chapter, chapters: readonly Chapter[], head: string): string {
  const contents = chapters.map(({ file, name, sections }) =>
    file === chapter.file
      ? `<li><a href="${file}" aria-current="page">${name}</a><ul>${sections.join('')}</ul></li>`
      : `<li><a href="${file}">${name}</a></li>`,
  );
  const next = chapters[chapters.indexOf(chapter) + 1];
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
${head}
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<meta name="referrer" content="no-referrer">
<title>${chapter.name} · Refer Workbench manual</title>
<link rel="icon" href="../icon.svg" type="image/svg+xml">
<header><a class="product" href="../">Refer <i>Workbench</i></a> <a href="#contents">Contents</a></header>
<main>
${chapter.html}
${next ? `<p class="next">Next: <a href="${next.file}" rel="next">${next.name}</a></p>` : ''}
</main>
<nav id="contents" aria-label="Contents"><h2 class="eyebrow">Manual</h2><ol>${contents.join('\n')}</ol></nav>
</html>
`;
}

/** Each page by its file's name. The README's table of contents gives their order. `head` goes into every one. */
export function manualPages(head = ''): Map<string, string> {
  const links = source('README.md')
    .split('\n## Manual\n')[1]
    ?.matchAll(/\[([^\]]+)\]\(docs\/([\w-]+\.md)\)/g);
  const chapters = Array.from(links ?? [], ([, name = '', file = '']) => chapterOf(name, file));
  return new Map(chapters.map((chapter) => [chapter.file, pageOf(chapter, chapters, head)]));
}

/** `MANUAL_STYLES` must be one of the build's inputs. */
export function manual(securityPolicy: string): Plugin {
  const styles = (path: string): string => `<link rel="stylesheet" href="../${path}">`;
  return {
    name: 'manual',
    generateBundle(_, bundle) {
      const sheet = Object.keys(bundle).find((name) => /\/manual-[\w-]+\.css$/.test(name));
      if (!sheet) return this.error(`${MANUAL_STYLES} was not built`);
      const policy = `<meta http-equiv="Content-Security-Policy" content="${securityPolicy}">`;
      for (const [file, page] of manualPages(`${policy}\n${styles(sheet)}`)) {
        this.emitFile({ type: 'asset', fileName: `manual/${file}`, source: page });
      }
    },
    configureServer({ middlewares }) {
      middlewares.use('/manual', ({ url = '' }, response, next) => {
        const page = manualPages(styles(MANUAL_STYLES)).get(url.slice(1) || 'index.html');
        if (page) response.setHeader('content-type', 'text/html').end(page);
        else next();
      });
    },
  };
}
