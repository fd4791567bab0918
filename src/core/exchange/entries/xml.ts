/** The entries of an XML file, each parsed apart, so that one that is not well formed cannot take others with it. */

import { SaxesParser } from 'saxes';
import { cleanText } from '../../text/clean.ts';
import { type StyleName, unstyled, withStyle } from '../../text/styled.ts';
import { type Draft, type Finding, problem } from './draft.ts';
import type { Source } from './source.ts';

export interface XmlElement {
  /** Without its namespace's prefix. */
  name: string;
  attributes: Record<string, string>;
  children: XmlElement[];
  /** All the text within it, with its styles: HTML's as their tags, and EndNote's as marks. */
  text: string;
  /** The same without the text of children that are more than a style. */
  ownText: string;
}

const STYLE_TAG = /^(?:i|b|sub|sup)$/;
const FACES: readonly [string, StyleName][] = [
  ['italic', 'italic'],
  ['bold', 'bold'],
  ['subscript', 'sub'],
  ['superscript', 'sup'],
];
const CDATA_OR_BARE = /<!\[CDATA\[.*?(?:\]\]>|$)|&(?!#?\w+;)|<(?![/!?a-z])/gis;

/** A bare & or <, which careless exporters write, would swallow the text after it. */
function escapeBare(found: string): string {
  return found.length > 1 ? found : `&#${found.charCodeAt(0)};`;
}

/** Whether an element only sets some of its parent's text in a style. */
export function isStyle({ name }: XmlElement): boolean {
  return name === 'style' || STYLE_TAG.test(name);
}

function styledText({ name, attributes, text }: XmlElement): string {
  if (name !== 'style') return STYLE_TAG.test(name) ? `<${name}>${text}</${name}>` : text;
  const faces = FACES.filter(([face]) => attributes.face?.includes(face));
  return faces.reduce((inner, [, style]) => withStyle(style, inner), text);
}

/** The first element of a text, and the first thing that is wrong within it. */
function parseElement(xml: string): { element?: XmlElement; fault?: string } {
  const open: XmlElement[] = [];
  let element: XmlElement | undefined;
  let fault: string | undefined;
  const addText = (text: string, isOwn = true): void => {
    const parent = open.at(-1);
    if (parent) parent.text += text;
    if (parent && isOwn) parent.ownText += text;
  };
  const close = (): void => {
    const closed = open.pop();
    if (closed) addText(styledText(closed), isStyle(closed));
  };
  const parser = new SaxesParser();
  parser.on('error', ({ message }) => {
    fault ??= message.replace(/^[\d:]+ |\.$/g, '');
  });
  parser.on('opentag', ({ name, attributes }) => {
    const child: XmlElement = {
      name: name.slice(name.indexOf(':') + 1),
      attributes,
      children: [],
      text: '',
      ownText: '',
    };
    open.at(-1)?.children.push(child);
    open.push(child);
    element ??= child;
  });
  parser.on('text', (text) => addText(unstyled(cleanText(text))));
  parser.on('cdata', (text) => addText(unstyled(cleanText(text))));
  parser.on('closetag', close);
  parser.write(xml.replace(CDATA_OR_BARE, escapeBare)).close();
  while (open.length > 0) close();
  return { element, fault };
}

/** A draft of each element whose name matches the pattern `names`. What looks like one in CDATA or a comment is none. */
export function* readElements(
  source: Source,
  names: string,
  draftOf: (element: XmlElement, line: number) => Draft,
): Generator<Finding> {
  const tag = `(?:\\w+:)?(?:${names})`;
  const within = `(?:(?!</${tag}>\\s*<${tag}).)*?`;
  const pattern = new RegExp(`<(${tag})[\\s>]|<!\\[CDATA\\[${within}(?:\\]\\]>|$)|<!--.*?-->`, 'gs');
  const startsIn = (text: string): RegExpExecArray[] =>
    [...text.matchAll(pattern)].filter(([, name]) => name);
  let count = 0;
  for (const { text, lineAt } of source.passages((text) => startsIn(text).at(-1)?.index ?? 0)) {
    const starts = startsIn(text);
    for (const [at, { 1: name, index }] of starts.entries()) {
      const rest = text.slice(index, starts[at + 1]?.index);
      const end = rest.lastIndexOf(`</${name}>`);
      const { element, fault } = parseElement(end < 0 ? rest : `${rest.slice(0, end)}</${name}>`);
      const line = lineAt(index);
      const message = `record ${++count} is not well-formed XML (${fault}), so part of it may be missing`;
      if (fault) yield problem(element ? 'warning' : 'error', line, 'bad-xml', message);
      if (element) yield draftOf(element, line);
    }
  }
}

/** The elements at the end of a path of names, such as `Journal/Title`. */
export function elementsAt(from: XmlElement | undefined, path: string): XmlElement[] {
  let found = from ? [from] : [];
  for (const step of path.split('/'))
    found = found.flatMap(({ children }) => children.filter(({ name }) => name === step));
  return found;
}

/** An element's text on one line. */
export function lineOf(element: XmlElement | undefined): string {
  return element?.text.replace(/\s+/g, ' ').trim() ?? '';
}

/** The text of the first element at a path; empty if there is none. */
export function textAt(from: XmlElement | undefined, path: string): string {
  return lineOf(elementsAt(from, path)[0]);
}
