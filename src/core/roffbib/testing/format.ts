import { recordTexts } from '../../records/record.ts';
import { builtInStyle } from '../../styles/styles.ts';
import { encodeUtf8 } from '../../text/encoding.ts';
import { textOfRuns } from '../../troff/output/tree.ts';
import { Bibliography } from '../bibliography.ts';

export const recordsOf = (database) => [...recordTexts(encodeUtf8(database))];

/** `style` is a built-in style's name, or a macro file's text. */
export function bibliographyOf(records, style, options = {}) {
  const file = style.includes('\n') ? { name: 'own.tmac', text: style } : builtInStyle(style);
  return new Bibliography(records, file, options);
}

/** A block on one line: _italic_, *bold*, ^raised^, and `tag|` before the text. */
export function sketch({ tag, runs }) {
  const marked = runs.map(({ text, italic, bold, shift }) => {
    const mark = (italic ? '_' : '') + (bold ? '*' : '') + (shift === 'super' ? '^' : '');
    return mark + text + mark;
  });
  return ((tag ? `${textOfRuns(tag)}|` : '') + marked.join(''))
    .replaceAll('\u00a0', ' ')
    .replaceAll('__', '');
}

/** The pieces of an export, joined. Anything that it reports fails the test. */
export function exported(bibliography, form) {
  const report = (diagnostic) => {
    throw new Error(diagnostic.message);
  };
  return [...bibliography[form](report)].join('');
}
