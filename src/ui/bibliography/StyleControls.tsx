import type { ReactElement } from 'react';
import type { StyleChoice } from '../../library/bibliography/style-choice.ts';
import { freeName } from '../../library/page/files.ts';
import { choiceOfFile, cslOfChoice, fileOfChoice } from '../../library/page/styles.ts';
import { currentStatus } from '../bridge/status.ts';
import { worker } from '../bridge/worker.ts';
import { askName } from '../components/NameDialog.tsx';
import { StylePicker } from '../formatted/StylePicker.tsx';

/** `my-apa.tmac`, or `my-apa-2.tmac` if that is taken. */
function nameForCopy(style: StyleChoice): string {
  const base = fileOfChoice(style)?.replace(/(-\d+)?\.[^./]*$/, '') ?? `my-${style}`;
  const taken = new Set(currentStatus().files.map(({ name }) => name));
  return freeName(`${base}.tmac`, (name) => taken.has(name));
}

interface StyleControlsProps {
  style: StyleChoice;
  locale: string;
  isEditing: boolean;
  onLocale(locale: string): void;
  onStyle(style: StyleChoice): void;
  onEditing(isEditing: boolean): void;
}

/** Chooses a style, copies it, and opens the user's own in the editor. */
export function StyleControls({
  style,
  locale,
  isEditing,
  onStyle,
  onLocale,
  onEditing,
}: StyleControlsProps): ReactElement {
  const copyAndEdit = async (): Promise<void> => {
    const name = await askName({
      title: 'Copy this style to edit it',
      action: 'Create copy',
      initial: nameForCopy(style),
      apply: async (to) => worker.files.create(to, 'style', await worker.bibliography.styleText(style)),
    });
    if (name === undefined) return;
    onStyle(choiceOfFile(name));
    onEditing(true);
  };
  return (
    <div className="bib-style bib-wide">
      <StylePicker value={style} onChange={onStyle} locale={locale} onLocale={onLocale} />
      <div className="row">
        {fileOfChoice(style) !== undefined && (
          <button type="button" id="bib-edit" aria-pressed={isEditing} onClick={() => onEditing(!isEditing)}>
            Edit style
          </button>
        )}
        {cslOfChoice(style) === undefined && (
          <button type="button" onClick={copyAndEdit}>
            Edit a copy…
          </button>
        )}
      </div>
    </div>
  );
}
