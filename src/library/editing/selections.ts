/** What can be done to many records at once. */

import type { ExportFormat } from '../../core/exchange/formats.ts';
import type { Pause } from '../../core/pause.ts';
import { guardValue } from '../../core/records/guard.ts';
import { bodyStart } from '../../core/records/patch.ts';
import { isNameField, mayRepeat, oneLine } from '../../core/records/record.ts';
import { addedToLast, readValues, withValues } from '../../core/records/write.ts';
import { shortName } from '../../core/search/row.ts';
import { textOf } from '../../core/text/clean.ts';
import { decodeUtf8 } from '../../core/text/encoding.ts';
import { plural } from '../../core/text/plural.ts';
import { withKeywords } from '../../core/work/duplicates/merge.ts';
import { gather } from '../bibliography/output.ts';
import type { Draft } from '../draft.ts';
import type { Library } from '../library.ts';
import type { Place, Selection } from '../record-refs.ts';
import { type Hits, selectedHits } from '../search/hits.ts';
import { type Confirm, changeIfConfirmed } from './confirm.ts';
import { deleteRecords } from './delete.ts';
import { appendRecords, rewriteRecords } from './rewrite.ts';

export interface FieldChange {
  name: string;
  /** Empty to remove the field. */
  value: string;
  /** The value joins what the field has, and does not replace it. */
  isAdded: boolean;
}

/** Changes the selected records as one step, and says what they were: `3 references`. */
function changeSelected(
  library: Library,
  selection: Selection,
  confirm: Confirm,
  label: (what: string) => string,
  edit: (draft: Draft, hits: Hits, pause: Pause) => Promise<void>,
): Promise<string> {
  return library.tasks.run(label('references'), async ({ pause }) => {
    const { snapshot } = library;
    const hits = await selectedHits(library, selection, pause, snapshot);
    const what = hits.length === 1 ? shortName(textOf(hits.at(0).bytes)) : plural(hits.length, 'reference');
    await changeIfConfirmed(library, label(what), confirm, async (draft) => {
      const current =
        library.snapshot === snapshot ? hits : await selectedHits(library, selection, pause, draft);
      await edit(draft, current, pause);
    });
    return what;
  });
}

export function deleteSelected(library: Library, selection: Selection, confirm: Confirm): Promise<string> {
  return changeSelected(library, selection, confirm, (what) => `Delete ${what}`, deleteRecords);
}

export function moveSelected(
  library: Library,
  selection: Selection,
  to: string,
  confirm: Confirm,
): Promise<string> {
  const move = async (draft: Draft, hits: Hits, pause: Pause): Promise<void> => {
    const left: Place[] = [];
    function* moving(): Generator<string> {
      for (const { file, start, bytes } of hits) {
        if (file === to) continue;
        left.push({ file, start });
        yield decodeUtf8(bytes.subarray(bodyStart(bytes))).replace(/\r\n?/g, '\n');
      }
    }
    await appendRecords(draft, to, moving(), pause);
    await rewriteRecords(draft, left, () => undefined, pause);
  };
  return changeSelected(library, selection, confirm, (what) => `Move ${what} to ${to}`, move);
}

function changedField(text: string, { name, value, isAdded }: FieldChange): readonly string[] {
  if (!isAdded) return [value];
  const old = readValues(text).get(name) ?? [];
  if (name === 'K') return withKeywords(old, [value]);
  const known = old.flatMap((each) => [oneLine(each), ...each.split('\n')]);
  if (known.includes(guardValue(name, value))) return old;
  if (isNameField(name)) return [...old, value];
  // Each detail has a line of its own.
  return addedToLast(old, [value], mayRepeat(name) ? '\n' : ' ');
}

export function setInSelected(
  library: Library,
  selection: Selection,
  change: FieldChange,
  confirm: Confirm,
): Promise<string> {
  const rewrite = (text: string): string => {
    const values = changedField(text, change);
    const changed = withValues(text, new Map([[change.name, values]]));
    // Without its only field it would be no record.
    return /^%/m.test(changed) ? changed : text;
  };
  return changeSelected(
    library,
    selection,
    confirm,
    (what) => `Set %${change.name} in ${what}`,
    (draft, hits, pause) => rewriteRecords(draft, hits, rewrite, pause),
  );
}

export function exportSelected(
  library: Library,
  selection: Selection,
  format: ExportFormat,
): Promise<{ blob: Blob; records: number }> {
  return library.tasks.run('Exporting', async (task) => {
    const hits = await selectedHits(library, selection, task.pause);
    const { exportRecords } = await import('../../core/exchange/export.ts');
    function* texts(): Generator<string> {
      for (const { bytes } of hits) yield textOf(bytes);
    }
    return {
      blob: await gather(exportRecords(texts(), format, texts), hits.length, task),
      records: hits.length,
    };
  });
}
