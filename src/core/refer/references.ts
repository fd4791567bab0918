import type { Adviser } from './advice.ts';
import type { FoundRecord } from './job.ts';
import { Labeller } from './labeller.ts';
import type { Location } from './location.ts';
import type { Output } from './output.ts';
import { Reference } from './reference.ts';
import type { Settings } from './settings.ts';

/** Takes in references, and has them labelled and written: at once, or as a list when they accumulate. */
export class ReferenceList {
  private readonly settings: Settings;
  private readonly output: Output;
  private readonly adviser: Adviser;
  private readonly labeller: Labeller;
  /** Each with the place of its first citation. */
  private readonly waiting = new Map<Reference, Location | undefined>();
  private readonly byIdentity = new Map<string, Reference>();
  /** GNU refer stops accumulating if it is to write a list before it has ever had a reference for one. */
  private mayStopAccumulating: boolean;
  /** Where that happened, until the user has been told. */
  private stoppedAt: Location | undefined;

  constructor(settings: Settings, output: Output, adviser: Adviser) {
    this.settings = settings;
    this.output = output;
    this.adviser = adviser;
    this.labeller = new Labeller(settings);
    this.mayStopAccumulating = settings.dialect === 'gnu';
  }

  keepAccumulating(): void {
    this.mayStopAccumulating = false;
  }

  /** Starts the numbers of references that are written at once again. */
  forgetNumbers(): void {
    this.labeller.forgetNumbers();
  }

  /** The reference for a record and added fields. One that is already waiting for its list is not made again. */
  addRecord(record: FoundRecord, fields: string, where: Location): { reference: Reference; isNew: boolean } {
    const identity = `${record.start} ${record.file}`;
    const known = this.byIdentity.get(identity);
    const reference =
      known ?? this.addCited(new Reference(record.text, fields, this.settings), where, identity);
    return { reference, isNew: !known };
  }

  /** The reference for an inline citation. Identical ones are one entry of a list. */
  addInline(fields: string, where: Location): Reference {
    const reference = new Reference('', fields, this.settings);
    if (reference.values.size === 0) return this.addCited(reference, where);
    const identity = JSON.stringify([...reference.values].sort(([a], [b]) => (a < b ? -1 : 1)));
    return this.byIdentity.get(identity) ?? this.addCited(reference, where, identity);
  }

  /** The reference for a citation that found nothing, which is the same as no other. */
  addUnresolved(fields: string, where: Location): Reference {
    return this.addCited(new Reference('', fields, this.settings), where);
  }

  /** Adds a record of a whole bibliography. */
  addListed(record: FoundRecord, where?: Location): void {
    this.add(new Reference(record.text, '', this.settings), where, this.settings.labelInReference);
  }

  /** Writes the references that have accumulated, and settles every label in the text so far. */
  flush(where?: Location): void {
    const { settings, output, adviser, waiting } = this;
    output.release();
    if (settings.accumulate && this.mayStopAccumulating) {
      settings.accumulate = false;
      this.stoppedAt = where;
    }
    if (settings.accumulate) {
      const references = this.labeller.labelList([...waiting.keys()]);
      adviser.forgetLabels();
      for (const [reference, cited] of waiting) adviser.checkLabel(reference, cited);
      if (references.length > 0) output.list(references);
      waiting.clear();
      this.byIdentity.clear();
    }
    output.fillLabels();
    adviser.forgetLabels();
  }

  private addCited(reference: Reference, where: Location, identity?: string): Reference {
    const { accumulate, labelInText, labelInReference } = this.settings;
    if (accumulate && identity) this.byIdentity.set(identity, reference);
    this.add(reference, where, labelInText || labelInReference);
    return reference;
  }

  /** A reference that is written at once gets a label, and so its `date-as-label`, only if it `showsLabel`. */
  private add(reference: Reference, where: Location | undefined, showsLabel: boolean): void {
    this.adviser.checkNames(reference, where);
    if (this.settings.accumulate) {
      this.keepAccumulating();
      this.waiting.set(reference, where);
    } else {
      if (this.stoppedAt) this.adviser.accumulationEnded(this.stoppedAt);
      this.labeller.numberOne(reference);
      if (showsLabel) this.labeller.labelOne(reference);
      this.adviser.checkLabel(reference, where);
      this.output.reference(reference);
    }
    this.stoppedAt = undefined;
  }
}
