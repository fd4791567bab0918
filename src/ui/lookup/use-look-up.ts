import { useEffect, useRef, useState } from 'react';
import type { Question } from '../../core/lookup/questions.ts';
import { batchesOf, keyOf, servicesFor } from '../../library/page/lookup.ts';
import type { Outcome } from '../../library/services/lookup.ts';
import { worker } from '../bridge/worker.ts';
import { sender } from './send.ts';

export interface LookUp {
  /** Asks those that have not been found yet. Gives all outcomes so far, or nothing if it was stopped. */
  ask(questions: readonly Question[]): Promise<Outcomes | undefined>;
  stop(): void;
  outcomes: Outcomes;
  /** How many questions are still out. */
  waiting: number;
}

/** By `keyOf` their questions. */
export type Outcomes = ReadonlyMap<string, Outcome>;

/** `Crossref and DataCite`. */
export function whomText(questions: readonly Question[]): string {
  return new Intl.ListFormat('en-GB').format(new Set(questions.flatMap(servicesFor)));
}

/** A look-up, which ends when its component goes. */
export function useLookUp(): LookUp {
  const [outcomes, setOutcomes] = useState<Outcomes>(new Map());
  const [waiting, setWaiting] = useState(0);
  const running = useRef<AbortController>(undefined);
  useEffect(() => () => running.current?.abort(), []);
  const stop = (): void => {
    running.current?.abort();
    setWaiting(0);
  };
  const ask: LookUp['ask'] = async (questions) => {
    stop();
    running.current = new AbortController();
    const { signal } = running.current;
    const send = sender(signal);
    const known = new Map([...outcomes].filter(([, { problem }]) => !problem));
    const open = questions.filter((question) => !known.has(keyOf(question)));
    setOutcomes(new Map(known));
    setWaiting(open.length);
    for (const batch of batchesOf(open)) {
      const answers = await worker.lookup
        .find(batch, send)
        .catch(({ message }: Error) => batch.map(() => ({ found: [], problem: message })));
      if (signal.aborted) return undefined;
      for (const [at, question] of batch.entries()) known.set(keyOf(question), answers[at] as Outcome);
      setOutcomes(new Map(known));
      setWaiting((count) => count - batch.length);
    }
    return known;
  };
  return { ask, stop, outcomes, waiting };
}
