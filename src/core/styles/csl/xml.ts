// A CSL file, which is a style or a locale, as the tree that citeproc-js takes.

import { SaxesParser } from 'saxes';
import { InputError } from '../../diagnostic.ts';
import { LIMITS } from '../../limits.ts';
import { unmarked } from './marked.ts';

export interface Element {
  name: string;
  attrs: Record<string, string>;
  children: (Element | string)[];
  /** Absent in the catalogue. */
  line?: number;
}

/** Elements whose text counts even when it is empty or blank. */
const TERM = /^(?:term|single|multiple)$/;

export function childrenOf(parent: Element | undefined, name?: string): Element[] {
  return (parent?.children ?? []).filter(
    (child): child is Element => typeof child !== 'string' && (name === undefined || child.name === name),
  );
}

export function childOf(parent: Element | undefined, name: string): Element | undefined {
  return childrenOf(parent, name)[0];
}

/** An element and all that it holds, in the order of the file. */
export function* elementsIn(element: Element): Generator<Element> {
  yield element;
  for (const child of childrenOf(element)) yield* elementsIn(child);
}

export function textIn(element: Element | undefined): string {
  return (element?.children ?? []).filter((child) => typeof child === 'string').join('');
}

/** Throws an `InputError` with the line at which the XML goes wrong. */
export function parseXml(text: string, file: string): Element {
  const parser = new SaxesParser();
  const top: Element = { name: '', attrs: {}, children: [] };
  const open = [top];
  let line = 1;
  const refuse = (cause: string): never => {
    throw new InputError('bad-csl', `this is not well-formed XML: ${cause}`, { file, line: parser.line });
  };
  let closed = top;
  parser.on('error', ({ message }) => {
    const cause = message.replace(/^\d+:\d+: |\.$/g, '');
    refuse(
      cause === 'unexpected close tag' ? `<${closed.name}> of line ${closed.line} is not closed` : cause,
    );
  });
  parser.on('opentagstart', () => {
    // The character after the name has been read, and may be a line end.
    line = parser.column === 0 ? parser.line - 1 : parser.line;
  });
  parser.on('opentag', ({ name, attributes }) => {
    const element = { name: name.replace(/^cs:/, ''), attrs: { ...attributes }, children: [], line };
    open.at(-1)?.children.push(element);
    if (open.push(element) > LIMITS.nesting) refuse(`elements are nested more than ${LIMITS.nesting} deep`);
  });
  const addText = (piece: string): number | undefined => open.at(-1)?.children.push(piece);
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('closetag', () => {
    closed = open.pop() ?? top;
    const [elements, own] = [childrenOf(closed), textIn(closed)];
    const hasText = elements.length === 0 && (own.trim() !== '' || TERM.test(closed.name));
    closed.children = hasText ? [own] : elements;
  });
  // A blank line before the declaration is a slip that other programs forgive.
  parser.write(unmarked(text).replace(/^(\s+)<\?xml[^>\n]*>/, '$1')).close();
  return childrenOf(top)[0] ?? refuse('it has no elements');
}
