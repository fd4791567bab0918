import type { Citation } from '../job.ts';
import type { Location } from './location.ts';
import type { Piece } from './reader.ts';

export type CitationPiece = Piece & { kind: 'citation' };

/** Takes the place of refer's labels and references, as a CSL style does. It writes to the run's `Output`. */
export interface CitationStyle {
  /** Lines that are being copied to the output. */
  sawText(text: string): void;
  /** A command of an `.R1` block, which has been obeyed. */
  sawCommand(name: string, where: Location): void;
  /** A citation that has been looked up, and the fields that it gives. Its label is to be filled in. */
  cite(citation: Citation, fields: string, piece: CitationPiece): void;
  /** A record of a whole bibliography. */
  addListed(record: string): void;
  /** Writes the citations so far, and their list. */
  writeList(): void;
  finish(): void;
}
