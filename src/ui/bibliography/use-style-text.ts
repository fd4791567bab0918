import { useRef, useState } from 'react';
import { choiceOfFile } from '../../library/page/styles.ts';
import type { FileSummary } from '../../library/status.ts';
import { reportError } from '../app/notices.ts';
import { setUnsent } from '../bridge/saving.ts';
import { useQuery } from '../bridge/use-query.ts';
import { worker } from '../bridge/worker.ts';

/** A style's text, which is stored as it is typed. What was typed is shown until the stored text has caught up. */
export function useStyleText({ name, revision }: FileSummary): [string | undefined, (text: string) => void] {
  const stored = useQuery(() => worker.bibliography.styleText(choiceOfFile(name)), [name, revision]);
  const [typed, setTyped] = useState<{ text: string; isStored: boolean }>();
  const line = useRef<{ isBusy: boolean; waiting?: string }>({ isBusy: false }).current;
  if (typed?.isStored && !stored.isStale) setTyped(undefined);

  // Not an effect, as the last keystroke must be stored even if the editor has closed since.
  const send = async (): Promise<void> => {
    for (let text = line.waiting; text !== undefined; text = line.waiting) {
      line.waiting = undefined;
      await worker.bibliography.typeStyle(name, text);
      if (line.waiting === undefined) setTyped({ text, isStored: true });
    }
  };
  const type = (text: string): void => {
    setTyped({ text, isStored: false });
    line.waiting = text;
    if (line.isBusy) return;
    line.isBusy = true;
    setUnsent(name, true);
    send()
      .catch(reportError)
      .finally(() => {
        line.isBusy = false;
        setUnsent(name, false);
      });
  };
  return [typed?.text ?? stored.data, type];
}
