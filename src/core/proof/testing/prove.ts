import { InputError } from '../../diagnostic.ts';
import { scanDatabase } from '../../index/hunt/scan-database.ts';
import { runRefer } from '../../refer/refer.ts';
import { defaultSettings } from '../../refer/settings.ts';
import { sketch } from '../../roffbib/testing/format.ts';
import { styleCommands } from '../../styles/style-file.ts';
import { builtInStyle } from '../../styles/styles.ts';
import { encodeUtf8 } from '../../text/encoding.ts';
import { Prover, withUnresolvedMarked } from '../proof.ts';

export const DATABASE = `%A Li Wu\n%T Salt\n%I Pier\n%C Leith\n%D 2001\n
%A Li Wu\n%T Nets\n%J Notes\n%V 2\n%D 2001\n%O https://example.org/n\n
%A Ada Fenwick\n%A Bo Marsh\n%T Tides\n%B Gear\n%E Eve Stone\n%P 1-4\n%D 1999\n`;

/** `; ` stands for a line feed, and `@salt` for a citation. */
export const documentOf = (source) =>
  `${source.replaceAll('; ', '\n').replace(/@([a-z]+)/g, '.[\n$1\n.]')}\n`;

export function refer(source, style, links) {
  const host = { defaultDatabase: () => scanDatabase('db', encodeUtf8(DATABASE)), peekText: () => undefined };
  const documents = [{ name: 'doc', text: documentOf(source) }];
  const result = runRefer({
    documents,
    settings: defaultSettings(),
    host,
    links,
    style: style && styleCommands(style),
  });
  return links ? withUnresolvedMarked(result) : result.output;
}

/** `style` is a built-in style's name. `files` are written as `source` is. */
export function proofOf(source, { style: name, files = {}, packages, prover = new Prover() } = {}) {
  const style = name && builtInStyle(name);
  const readFile = (file) => {
    if (!Object.hasOwn(files, file)) throw new InputError('unreadable-file', 'no such file');
    return documentOf(files[file]);
  };
  return prover.prove(refer(source, style, true), { style, packages, readFile });
}

/** A block on one line. A table's cells are parted by `&`, and its rows by `//`. */
export function textOf(block) {
  const cellText = ({ blocks }) => blocks.map(textOf).join(' ');
  return block.table
    ? block.table.rows.map((cells) => cells.map(cellText).join(' & ')).join(' // ')
    : sketch(block);
}

/** Each block and footnote, with its kind unless it is a paragraph. */
export async function outlineOf(source, options) {
  const { blocks, footnotes } = await proofOf(source, options);
  const kindOf = ({ kind, level = '' }) => (kind === 'paragraph' ? '' : `${kind}${level}: `);
  return [...blocks, ...footnotes].map((block) => kindOf(block) + textOf(block));
}
