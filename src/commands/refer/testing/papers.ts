import { run } from '../../testing/run.ts';
import { refer } from '../../tools/refer.ts';

export const DATABASE = `%A Nora Quill
%A Ivo Brandt
%T The Lantern Problem
%J Coastal Optics
%P 4-19
%D May 1984
%X Worth reading
twice.

%A Nora Quill
%T Fog Signals
%I Quay Books
%D 1984

%A Nora Quill
%T Bell Buoys
%I Quay Books
%D 1984

%A Åsa Öberg
%T Skerries
%D 1990
`;

/** Roff from a short form: `{fog}` is a citation, `{(|fog|)}` has opening and closing text, `<<...>>` commands. */
export function roff(short: string) {
  const cited = short.replace(/\{(?:([^|}]*)\|)?([^|}]*)(?:\|([^|}]*))?\}/g, '\n.[$1\n$2\n.]$3\n');
  return `${cited.replace(/<<(.*?)>>/gs, '\n.R1\n$1\n.R2\n')}\n`.replace(/\n+/g, '\n').replace(/^\n/, '');
}

/** Runs refer with the database above on a document in the short form. */
export function referTo(short: string, flags = '', files = {}) {
  const argv = ['-p', 'db', ...flags.split(' ').filter(Boolean), 'doc'];
  return run(refer, argv, { files: { db: DATABASE, doc: roff(short), ...files } });
}

/** The text lines of the output, with the usual brackets as `[` and `]`. */
export function textOf({ output }: { output: string }) {
  const lines = output.split('\n').filter((line) => line !== '' && !line.startsWith('.'));
  return lines.join(' ').replaceAll('\\*([.', '[').replaceAll('\\*(.]', ']');
}
