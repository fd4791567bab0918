import { useRef } from 'react';
import type { Proof } from '../../core/proof/proof.ts';
import type { Block } from '../../core/troff/output/tree.ts';
import type { Job } from '../../library/documents/job.ts';
import type { ProofUpdate } from '../../library/documents/proof-updates.ts';
import { type Query, useQuery } from '../bridge/use-query.ts';
import { worker } from '../bridge/worker.ts';

/** A job's proof, asked for anew at each `version`. A block that has not changed stays the same object. */
export function useProof(job: Job, version: string): Query<Proof> {
  const last = useRef<{ revision: string; all: Block[] }>(undefined);
  return useQuery(async () => {
    const known = last.current;
    const json = await worker.documents.proofUpdate(job, known?.revision);
    const { revision, ...update }: ProofUpdate = JSON.parse(json);
    const whole = (items: (Block | number)[]): Block[] =>
      items.map((item) => (typeof item === 'number' ? (known?.all[item] as Block) : item));
    const [blocks, footnotes] = [whole(update.blocks), whole(update.footnotes)];
    last.current = { revision, all: blocks.concat(footnotes) };
    return { ...update, blocks, footnotes };
  }, [version]);
}
