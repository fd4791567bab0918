// Pictures are groff's to draw, so each becomes a placeholder.
import { unlessRefused } from '../../diagnostic.ts';
import type { ObjectStore } from '../../troff/formatter/objects.ts';
import type { ReadFile } from '../../troff/interpreter.ts';
import type { Block } from '../../troff/output/tree.ts';
import type { Line, Source } from '../source.ts';
import { at, isReference, withBlocks, withoutMarks } from './lines.ts';

const KINDS = [
  { macro: 'PS', opens: /^\.PS(?:\s|$)/, closes: /^\.P[EF](?:\s|$)/, label: 'Picture' },
  { macro: 'G1', opens: /^\.G1(?:\s|$)/, closes: /^\.G2(?:\s|$)/, label: 'Graph' },
  { macro: 'GS', opens: /^\.GS(?:\s|$)/, closes: /^\.G[EF](?:\s|$)/, label: 'Picture' },
  { macro: 'cstart', opens: /^\.cstart(?:\s|$)/, closes: /^\.cend(?:\s|$)/, label: 'Chemical diagram' },
];
const FROM_FILE = /^\.PS\s*<\s*/;
const COPY = /^[ \t]*copy[ \t]+"([^"\n]*)"[ \t]*$/gm;
const DEEPEST_BRACES = 20;

/** `source` is what unfolds from it. */
export function pictureBlock(label: string, source?: string): Block {
  return { kind: 'picture', runs: [{ text: label }], indent: 0, firstIndent: 0, spaceBefore: 1, source };
}

/** Whether pic's or grap's input draws anything, and does not only define things. */
function draws(source: string, readFile: ReadFile): boolean {
  const whole = source.replace(COPY, (line, file: string) => unlessRefused(() => readFile(file)) ?? line);
  let rest = whole.replace(/^[.'].*|#.*/gm, '');
  for (let depth = 0; depth < DEEPEST_BRACES; depth++) rest = rest.replace(/\{[^{}]*\}/g, '%%');
  const statements = rest.replace(/\bdefine\s+\w+\s*(\S).{0,5000}?\1/gs, '').split(/[\n;]/);
  return statements.some((statement) => !/^\s*(?:$|\w+\s*:?=|(?:undef|reset)\b)/.test(statement));
}

export function withPictures({ lines, calls }: Source, objects: ObjectStore, readFile: ReadFile): Line[] {
  let made = lines;
  if (calls.has('PS')) {
    made = made.map((line) =>
      FROM_FILE.test(line.text) ? at(line, line.text.replace(FROM_FILE, '.proof-figure ')) : line,
    );
  }
  for (const kind of KINDS.filter(({ macro }) => calls.has(macro))) {
    made = withBlocks(made, kind, (body, opening) => {
      const source = withoutMarks(body.flatMap((line) => (isReference(line) ? [] : line.text)).join('\n'));
      const references = body.filter(isReference);
      if (!draws(source, readFile)) return references;
      return [at(opening, `\\[${objects.nameOf(pictureBlock(kind.label, source))}]`), ...references];
    });
  }
  return made;
}
