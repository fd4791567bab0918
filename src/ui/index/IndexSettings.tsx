import { type FormEvent, type ReactElement, useState } from 'react';
import { COMMON_WORDS, LARGEST_SETTING, REFERENCES, TEXTS } from '../../library/page/search.ts';
import { notify, reportError } from '../app/notices.ts';
import { useSetting } from '../bridge/settings.ts';
import { worker } from '../bridge/worker.ts';
import { TextField } from '../components/controls.tsx';

type Settings = Parameters<typeof worker.inspect.rebuild>[0];

const NONE: Settings = {};

function settingsOf(form: HTMLFormElement): Settings {
  const data = new FormData(form);
  const number = (name: string): number | undefined => (data.get(name) ? Number(data.get(name)) : undefined);
  const words = String(data.get('commonWords')).match(/[^\s,]+/g) ?? [];
  const isUsual = words.join() === COMMON_WORDS.join();
  return {
    tableSize: number('tableSize'),
    commonWords: isUsual ? undefined : words,
    keyCap: number('keyCap'),
  };
}

/** The rules by which the indexes are made. None of them changes what a search finds. */
export function IndexSettings(): ReactElement {
  const [{ tableSize, commonWords }] = useSetting(REFERENCES.setting, NONE);
  const [{ keyCap }] = useSetting(TEXTS.setting, NONE);
  const [isBusy, setBusy] = useState(false);
  const words = (Array.isArray(commonWords) ? commonWords : COMMON_WORDS).join(' ');
  const rebuild = (settings: Settings): void => {
    if (isBusy) return;
    setBusy(true);
    worker.inspect
      .rebuild(settings)
      .then(() => notify('Index rebuilt'), reportError)
      .finally(() => setBusy(false));
  };
  const submit = (event: FormEvent<HTMLFormElement>): void => {
    event.preventDefault();
    rebuild(settingsOf(event.currentTarget));
  };
  return (
    <form className="stack" onSubmit={submit}>
      <div className="row index-numbers">
        <TextField
          key={`table ${tableSize}`}
          label="Table size"
          type="number"
          name="tableSize"
          min={1}
          max={LARGEST_SETTING}
          placeholder="a prime to suit"
          defaultValue={tableSize}
        />
        <TextField
          key={keyCap}
          label="Keys per document"
          type="number"
          name="keyCap"
          title="0 takes all of a document’s keys"
          min={0}
          max={LARGEST_SETTING}
          defaultValue={keyCap ?? TEXTS.defaults.keyCap}
        />
      </div>
      <label className="field">
        <span>Common words, which give no keys</span>
        <textarea key={words} name="commonWords" rows={5} spellCheck={false} defaultValue={words} />
      </label>
      <div className="row">
        <button type="submit" className="primary" aria-disabled={isBusy}>
          Rebuild index
        </button>
        <button type="reset" aria-disabled={isBusy} onClick={() => rebuild(NONE)}>
          Restore defaults
        </button>
      </div>
    </form>
  );
}
