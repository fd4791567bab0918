import { type ReactElement, type ReactNode, useMemo, useRef } from 'react';
import { flushSync } from 'react-dom';
import { detailNamed } from '../../library/page/form.ts';
import { FIELD_LABELS, isFieldName, readValues } from '../../library/page/records.ts';
import type { RecordRef } from '../../library/record-refs.ts';
import { Button, Options, Select } from '../components/controls.tsx';
import { Menu } from '../components/Menu.tsx';
import { DetailRows } from './DetailRows.tsx';
import { type DetailRow, withNewRow } from './detail-rows.ts';
import { FieldBoxes } from './FieldBoxes.tsx';
import { boxNamed, FORM_KINDS, formKindOf, isStated, PARTS } from './form-kinds.ts';
import { kindOfFile, valuesIn, withEdit, withText } from './form-state.ts';
import { Preview } from './Preview.tsx';
import type { Form } from './use-form.ts';

const MULTILINE = 'XYZ';

function Fields({ form: { state, set, prompts } }: { form: Form }): ReactElement {
  const grid = useRef<HTMLDivElement>(null);
  const values = valuesIn(state);
  const original = useMemo(() => readValues(state.base), [state.base]);
  const addField = (name: string): void => {
    if (!isFieldName(name) && !PARTS.has(name)) return;
    if (name === 'Y') flushSync(() => set(withEdit(state, name, withNewRow(values.get(name) ?? []))));
    else if (!prompts.some((prompt) => prompt.name === name))
      flushSync(() => set(withEdit(state, name, [''])));
    const boxes = [
      ...(grid.current?.querySelectorAll<HTMLElement>(`[data-field="${CSS.escape(name)}"]`) ?? []),
    ];
    boxes.at(name === 'Y' ? -1 : 0)?.focus();
  };
  const unused = [...FIELD_LABELS.keys(), ...PARTS.keys()]
    .filter((name) => name !== 'X' && !prompts.some((each) => each.name === name))
    .map((name) => ({
      label: `${boxNamed(name).label} (%${PARTS.get(name)?.field ?? name})`,
      run: () => addField(name),
    }));
  const showsKind = isStated(state.kind) || state.kind !== formKindOf(state.base);
  const isElsewhere = ({ label, value }: DetailRow): boolean =>
    detailNamed(label) === 'kind'
      ? showsKind
      : detailNamed(label) === 'accessed' && value === values.get('accessed')?.[0];
  return (
    <div ref={grid} className="record-fields">
      {prompts.map((prompt, at) => {
        const { name, lead } = prompt;
        const common = {
          values: values.get(name) ?? [],
          onChange: (next: string[]) => set(withEdit(state, name, next)),
        };
        // A prompt file may ask for one detail in its own words.
        if (name === 'Y' && !lead && prompt.label === FIELD_LABELS.get(name))
          return <DetailRows key={name} {...common} isElsewhere={isElsewhere} />;
        const isMultiline = MULTILINE.includes(name) || !!original.get(name)?.join('').includes('\n');
        return (
          <FieldBoxes key={name} {...common} prompt={prompt} isFirst={at === 0} isMultiline={isMultiline} />
        );
      })}
      <div className="row">
        <Menu label="Add a field" items={unused} />
        <label className="check muted">
          or type its letter
          <input
            className="field-letter"
            value=""
            autoCapitalize="off"
            onChange={(event) => addField(event.target.value)}
          />
        </label>
      </div>
    </div>
  );
}

interface RecordEditorProps {
  form: Form;
  /** The record being edited, which is no duplicate of itself. */
  self?: RecordRef;
  /** More controls for the top row. */
  children?: ReactNode;
  /** Ctrl+Enter was pressed. */
  onSave(withShift: boolean): void;
}

/** A record as boxes or as text, beside its preview. */
export function RecordEditor({ form, self, children, onSave }: RecordEditorProps): ReactElement {
  const { state, set, text, promptFiles } = form;
  const restart = (base: string, isRaw = state.isRaw): void => set({ ...state, base, edits: [], isRaw });
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it only hears the keys of the controls within it
    <div
      className="record-editor"
      onKeyDown={(event) => {
        if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
        event.preventDefault();
        onSave(event.shiftKey);
      }}
    >
      <div className="row record-options">
        {!state.isRaw && (
          <Select aria-label="Kind of work" value={state.kind} onChange={(kind) => set({ ...state, kind })}>
            <Options of={Object.entries(FORM_KINDS).map(([kind, { title }]) => [kind, title])} />
            <Options of={promptFiles.map((file) => [kindOfFile(file), `Prompt file ${file.name}`])} />
          </Select>
        )}
        {children}
        <Button className="push" onClick={() => restart(text, !state.isRaw)}>
          {state.isRaw ? 'Back to the form' : 'Edit as text'}
        </Button>
      </div>
      {state.isRaw ? (
        <textarea
          className="source-box"
          aria-label="Record text"
          rows={16}
          spellCheck={false}
          data-autofocus
          value={text}
          onChange={(event) => set(withText(state, event.target.value))}
        />
      ) : (
        <Fields form={form} />
      )}
      <Preview text={text} self={self} showsSource={!state.isRaw} onFix={restart} />
    </div>
  );
}
