// Prints the proof. `print.css` leaves out all that is not the paper, so the browser's own command does as well.

import { useEffect } from 'react';
import type { Proof } from '../../core/proof/proof.ts';
import { exportStem, proofStyle, shortfallOf } from '../../library/page/documents.ts';
import { notify, reportError } from '../app/notices.ts';
import { Store, useStore } from '../bridge/store.ts';
import { useListener } from '../components/hooks.ts';
import { type DocumentSession, runAgain } from './document-session.ts';
import { storeAll } from './editor-buffer.ts';
import './print.css';
import { showOutput } from './views.ts';

/** The styles whose manuals want the page's number at its top right. */
const NUMBERED_ABOVE = /^(?:csl:)?(?:apa|mla|modern-language-association)\b/;

const PAGE_TITLE = document.title;
const isWanted = new Store(false);

export function isNumberedAbove({ job, plan }: DocumentSession): boolean {
  return NUMBERED_ABOVE.test(proofStyle(job, plan));
}

/** Opens the browser's dialog, once the proof has caught up with the typing. */
export async function printProof(): Promise<void> {
  showOutput('proof');
  await storeAll();
  await runAgain();
  isWanted.set(true);
}

/** `shown` is the proof that is drawn, or why there is none; undefined while that is behind the text. */
export function usePrintedProof({ plan }: DocumentSession, shown: Proof | Error | undefined): void {
  const wanted = useStore(isWanted);
  useEffect(() => {
    if (!wanted || !shown) return;
    isWanted.set(false);
    if (shown instanceof Error) reportError(shown);
    else if (shown.blocks.length === 0) reportError('There is nothing to print yet.');
    else {
      const shortfall = shortfallOf(shown);
      if (shortfall) notify(`This is printed from the proof${shortfall}`);
      setTimeout(() => window.print());
    }
  }, [wanted, shown]);

  // Leaving the proof calls the printing off.
  useEffect(() => () => isWanted.set(false), []);

  // Browsers name the PDF after the page.
  useListener('beforeprint', () => (document.title = exportStem(plan)));
  useListener('afterprint', () => (document.title = PAGE_TITLE));
}
