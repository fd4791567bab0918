import type { ReactElement } from 'react';
import type { StyleChoice } from '../../library/bibliography/style-choice.ts';
import { freeName } from '../../library/page/files.ts';
import { choiceOfFile, cslOfChoice, fileOfChoice } from '../../library/page/styles.ts';
import { fileNamed } from '../bridge/status.ts';
import { worker } from '../bridge/worker.ts';
import { Button } from '../components/controls.tsx';
import { askName } from '../components/NameDialog.tsx';
import { StylePicker } from '../formatted/StylePicker.tsx';

/** `my-apa.tmac`, or `my-apa-2.tmac` if that is taken. */
function nameForCopy(style: StyleChoice): string {
  const base = fileOfChoice(style)?.replace(/(-\d+)?\.[^./]*$/, '') ?? `my-${style}`;
  return freeName(`${base}.tmac`, fileNamed);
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
          <Button id="bib-edit" aria-pressed={isEditing} onClick={() => onEditing(!isEditing)}>
            Edit style
          </Button>
        )}
        {cslOfChoice(style) === undefined && <Button onClick={copyAndEdit}>Edit a copy…</Button>}
      </div>
    </div>
  );
}
