import { type ReactElement, type ReactNode, useMemo, useRef } from 'react';
import { flushSync } from 'react-dom';
import { FIELD_LABELS, isFieldName, readValues } from '../../library/page/records.ts';
import type { RecordRef } from '../../library/places.ts';
import { sentence } from '../app/notices.ts';
import { Menu } from '../components/Menu.tsx';
import { FieldBoxes } from './FieldBoxes.tsx';
import { FORM_KINDS, kindOfFile, valuesIn, withEdit } from './form-state.ts';
import { Preview } from './Preview.tsx';
import type { Form } from './use-form.ts';

const MULTILINE = 'XYZ';

function Fields({ form: { state, set, prompts } }: { form: Form }): ReactElement {
  const grid = useRef<HTMLDivElement>(null);
  const values = valuesIn(state);
  const original = useMemo(() => readValues(state.base), [state.base]);
  const addField = (name: string): void => {
    if (!isFieldName(name)) return;
    if (!prompts.some((prompt) => prompt.name === name)) flushSync(() => set(withEdit(state, name, [''])));
    grid.current?.querySelector<HTMLElement>(`[data-field="${CSS.escape(name)}"]`)?.focus();
  };
  const unused = [...FIELD_LABELS].filter(
    ([name]) => name !== 'X' && !prompts.some((each) => each.name === name),
  );
  return (
    <div ref={grid} className="record-fields">
      {prompts.map((prompt, at) => (
        <FieldBoxes
          key={prompt.name}
          prompt={prompt}
          values={values.get(prompt.name) ?? []}
          isFirst={at === 0}
          isMultiline={
            MULTILINE.includes(prompt.name) || !!original.get(prompt.name)?.join('').includes('\n')
          }
          onChange={(next) => set(withEdit(state, prompt.name, next))}
        />
      ))}
      <div className="row">
        <Menu
          label="Add a field"
          items={unused.map(([name, label]) => ({ label: `${label} (%${name})`, run: () => addField(name) }))}
        />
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
          <select
            aria-label="Kind of work"
            value={state.kind}
            onChange={(event) => set({ ...state, kind: event.target.value })}
          >
            {Object.keys(FORM_KINDS).map((kind) => (
              <option key={kind} value={kind}>
                {sentence(kind)}
              </option>
            ))}
            {promptFiles.map((file) => (
              <option key={file.name} value={kindOfFile(file)}>
                Prompt file {file.name}
              </option>
            ))}
          </select>
        )}
        {children}
        <button type="button" className="push" onClick={() => restart(text, !state.isRaw)}>
          {state.isRaw ? 'Back to the form' : 'Edit as text'}
        </button>
      </div>
      {state.isRaw ? (
        <textarea
          className="source-box"
          aria-label="Record text"
          rows={16}
          spellCheck={false}
          data-autofocus
          value={text}
          onChange={(event) => restart(event.target.value)}
        />
      ) : (
        <Fields form={form} />
      )}
      <Preview text={text} self={self} showsSource={!state.isRaw} onFix={restart} />
    </div>
  );
}
