// A proof as its difference from the last one, so that the page is sent, and draws, only the blocks that changed.
import type { Proof } from '../../core/proof/proof.ts';
import type { Block } from '../../core/troff/output/tree.ts';
import { newId } from '../state.ts';

/** A number stands for the block with that index in the last proof's blocks and then footnotes. */
export interface ProofUpdate extends Omit<Proof, 'blocks' | 'footnotes'> {
  revision: string;
  blocks: (Block | number)[];
  footnotes: (Block | number)[];
}

export class ProofUpdates {
  private revision = '';
  private indexes = new Map<Block, number>();

  /** `known` is the revision that the page has. */
  of(proof: Proof, known?: string): ProofUpdate {
    const sent = known === this.revision ? this.indexes : undefined;
    const shortened = (blocks: Block[]): (Block | number)[] =>
      blocks.map((block) => sent?.get(block) ?? block);
    this.revision = newId();
    this.indexes = new Map(proof.blocks.concat(proof.footnotes).map((block, index) => [block, index]));
    return {
      ...proof,
      revision: this.revision,
      blocks: shortened(proof.blocks),
      footnotes: shortened(proof.footnotes),
    };
  }
}
