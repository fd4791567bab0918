// Each tbl table becomes an empty table, and the troff that fills its cells.
import type { ObjectStore } from '../../troff/formatter/objects.ts';
import { readTable, type TableLine } from '../../troff/tbl/tbl.ts';
import type { Line } from '../source.ts';
import { at, faultLine, isReference, verbatim, withBlocks } from './lines.ts';

const FENCES = { opens: /^\.TS(?:\s|$)/, closes: /^\.TE(?:\s|$)/ };
/** The index of the `.TS` line, as a line of its table. */
const OPENING = -1;

export class Tables {
  private readonly objects: ObjectStore;
  /** The troff of the tables of the last paper, by their source. */
  private known = new Map<string, TableLine[]>();

  constructor(objects: ObjectStore) {
    this.objects = objects;
  }

  run(lines: readonly Line[]): Line[] {
    const { known } = this;
    this.known = new Map();
    return withBlocks(lines, FENCES, (body, opening) => {
      const texts = body.map(({ text }) => text);
      const source = texts.join('\n');
      try {
        const troff = known.get(source) ?? this.troffOf(texts);
        this.known.set(source, troff);
        return troff.map((line) => at(body[line.at] ?? opening, line.text));
      } catch (error) {
        const shown = body.flatMap((line) =>
          isReference(line) ? line : [at(line, verbatim(line.text)), at(line, '.br')],
        );
        return [faultLine(opening, 'table', error), ...shown];
      }
    });
  }

  private troffOf(texts: readonly string[]): TableLine[] {
    const { table, contents } = readTable(texts);
    const name = this.objects.nameOf({
      kind: 'table',
      runs: [],
      indent: 0,
      firstIndent: 0,
      spaceBefore: 0,
      table,
    });
    const cells = contents.flatMap((content) => {
      if ('text' in content) return content;
      const { row, index, font = '', size = '', macro, lines } = content;
      const placed = (text: string): TableLine => ({ text, at: lines[0]?.at ?? OPENING });
      return [
        placed(`.proof-cell ${row} ${index} "${font}" "${size}"`),
        ...(macro ? [placed(`.${macro}`)] : []),
        ...(table.rows[row]?.[index]?.isFilled ? lines : lines.map(({ text }) => placed(`\\&${text}`))),
        placed('.proof-end-cell'),
      ];
    });
    return [
      { text: `.proof-table ${name}`, at: OPENING },
      ...cells,
      { text: '.proof-end-table', at: OPENING },
    ];
  }
}
