import type { Adviser } from './advice.ts';
import type { FoundRecord } from './job.ts';
import { Labeller } from './labeller.ts';
import type { Location } from './location.ts';
import type { Output } from './output.ts';
import { Reference } from './reference.ts';
import type { Settings } from './settings.ts';

/** Takes in references, and has them labelled and written: at once, or as a list when they accumulate. */
export class ReferenceList {
  readonly labeller: Labeller;
  private readonly settings: Settings;
  private readonly output: Output;
  private readonly adviser: Adviser;
  /** Each with the place of its first citation. */
  private waiting = new Map<Reference, Location | undefined>();
  private byIdentity = new Map<string, Reference>();

  constructor(settings: Settings, output: Output, adviser: Adviser) {
    this.settings = settings;
    this.output = output;
    this.adviser = adviser;
    this.labeller = new Labeller(settings);
  }

  /** The reference for a record and added fields. One that is waiting for its list already is not made again. */
  addRecord(record: FoundRecord, fields: string, where?: Location): { reference: Reference; isNew: boolean } {
    const identity = `${record.start} ${record.file}`;
    const known = this.byIdentity.get(identity);
    return {
      reference: known ?? this.add(new Reference(record.text, fields, this.settings), where, identity),
      isNew: !known,
    };
  }

  /** Adds a record of a whole bibliography. */
  addListed(record: FoundRecord, where?: Location): void {
    this.add(new Reference(record.text, '', this.settings), where);
  }

  /** The reference for an inline citation; identical ones are one entry of a list. */
  addInline(fields: string, where: Location): Reference {
    const reference = new Reference('', fields, this.settings);
    if (reference.values.size === 0) return this.add(reference, where);
    const identity = JSON.stringify([...reference.values].sort(([a], [b]) => (a < b ? -1 : 1)));
    return this.byIdentity.get(identity) ?? this.add(reference, where, identity);
  }

  /** Adds a reference that is the same as no other, unless it has an identity. */
  add(reference: Reference, where: Location | undefined, identity?: string): Reference {
    this.adviser.checkNames(reference, where);
    if (this.settings.accumulate) {
      this.waiting.set(reference, where);
      if (identity) this.byIdentity.set(identity, reference);
    } else {
      this.labeller.labelOne(reference);
      this.adviser.checkLabel(reference, where);
      this.output.reference(reference);
    }
    return reference;
  }

  /** Writes the references that have accumulated, and settles every label in the text so far. */
  flush(): void {
    this.output.release();
    if (this.settings.accumulate) {
      const references = this.labeller.labelList([...this.waiting.keys()]);
      this.adviser.forgetLabels();
      for (const [reference, where] of this.waiting) this.adviser.checkLabel(reference, where);
      this.adviser.forgetLabels();
      if (references.length > 0) this.output.list(references);
      this.waiting = new Map();
      this.byIdentity = new Map();
    }
    this.output.fillLabels();
  }
}
