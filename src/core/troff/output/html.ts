import { blockElement } from './elements.ts';
import { type Block, type Css, DEFAULT_MEASURE, type Element, type Measure } from './tree.ts';

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ENTITIES[character] ?? '');
}

function styleAttribute(css: Css): string {
  const rules = Object.entries(css).map(
    ([name, value]) => `${name.replace(/[A-Z]/g, '-$&').toLowerCase()}:${value}`,
  );
  return ` style="${escapeHtml(rules.join(';'))}"`;
}

function markup(content: Element | string): string {
  if (typeof content === 'string') return escapeHtml(content);
  const { tag, attributes = {}, css, children } = content;
  let html = `<${tag}`;
  for (const [name, value] of Object.entries(attributes))
    html += ` ${name.toLowerCase()}="${escapeHtml(value)}"`;
  return `${html}${css ? styleAttribute(css) : ''}>${children.map(markup).join('')}</${tag}>`;
}

/** Blocks as a fragment that needs no stylesheet, and so keeps its look when it is pasted. */
export function toHtml(blocks: readonly Block[]): string {
  return blocks.map((block) => `${markup(blockElement(block))}\n`).join('');
}

const STYLESHEET = `
:root { color-scheme: light dark; }
body { margin: 3em auto; padding: 0 1em; font: 1.1rem/1.4 Charter, Georgia, "Times New Roman", serif; }
main { overflow-wrap: break-word; }
h1, h2, h3, h4, h5, h6 { font-size: 1em; font-weight: normal; break-after: avoid; }
h1 { font-size: 1.3em; }
a { color: inherit; text-decoration-thickness: 1px; text-underline-offset: 0.15em; overflow-wrap: anywhere; }
code { font-size: 0.9em; }
sup, sub { line-height: 0; }
.footnote { font-size: 0.95em; }
.table { overflow-x: auto; }
.picture { text-align: center; font-size: 0.85em; }
.picture pre { text-align: left; white-space: pre-wrap; }
@page { margin: 1in; @bottom-center { content: counter(page); font: 10pt Georgia, serif; } }
@media print {
  body { margin: 0; padding: 0; font-size: 11pt; }
  p { break-inside: avoid; }
  .annotation { break-inside: auto; }
  a { text-decoration: none; }
}
`;

/** A whole page around pieces made by `toHtml`. It loads nothing and can run nothing. `title` is plain text. */
export function* htmlPage(
  title: string,
  body: Iterable<string>,
  { lineLength, pageOffset }: Measure = DEFAULT_MEASURE,
): Generator<string> {
  yield `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="referrer" content="no-referrer">
<title>${escapeHtml(title)}</title>
<style>${STYLESHEET}</style>
</head>
<body style="max-width:${(lineLength + pageOffset) / 10}in">
<main style="margin-left:${pageOffset / 10}in">
`;
  yield* body;
  yield '</main>\n</body>\n</html>\n';
}
