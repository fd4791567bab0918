import { cached } from '../../lists.ts';
import type { Checks } from '../checks.ts';
import type { Location } from '../document/location.ts';
import type { FoundRecord } from '../job.ts';
import { Labeller } from '../labels/labeller.ts';
import type { Output } from '../output/output.ts';
import type { Settings } from '../settings.ts';
import { Reference } from './reference.ts';

type Known = Map<number | string, Reference>;

/** Takes in references, and has them labelled and written: at once, or as a list when they accumulate. */
export class ReferenceList {
  private readonly settings: Settings;
  private readonly output: Output;
  private readonly checks: Checks;
  private readonly labeller: Labeller;
  /** With the place of the first citation of each. */
  private waiting: Reference[] = [];
  private places: (Location | undefined)[] = [];
  /** Those waiting, by a record's file and place, or under no file by their inline fields. */
  private readonly known = new Map<string | undefined, Known>();
  /** GNU refer stops accumulating if it is to write a list before it has ever had a reference for one. */
  private mayStopAccumulating: boolean;
  /** Where that happened, until the user has been told. */
  private stoppedAt: Location | undefined;

  constructor(settings: Settings, output: Output, checks: Checks) {
    this.settings = settings;
    this.output = output;
    this.checks = checks;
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
    const known = this.knownIn(record.file);
    const earlier = known?.get(record.start);
    const reference = earlier ?? this.addCited(new Reference(record.text, fields, this.settings), where);
    if (!earlier) known?.set(record.start, reference);
    return { reference, isNew: !earlier };
  }

  /** The reference for an inline citation. Identical ones are one entry of a list. */
  addInline(fields: string, where: Location): Reference {
    const reference = new Reference('', fields, this.settings);
    if (reference.values.isEmpty) return this.addCited(reference, where);
    const identity = JSON.stringify([reference.values.codes, reference.values.texts]);
    const known = this.knownIn(undefined);
    const earlier = known?.get(identity);
    if (!earlier) known?.set(identity, reference);
    return earlier ?? this.addCited(reference, where);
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
    const { settings, output, checks, waiting } = this;
    output.release();
    if (settings.accumulate && this.mayStopAccumulating) {
      settings.accumulate = false;
      this.stoppedAt = where;
    }
    if (settings.accumulate) {
      const references = this.labeller.labelList(waiting);
      checks.forgetLabels();
      waiting.forEach((reference, at) => {
        checks.checkLabel(reference, this.places[at]);
      });
      if (references.length > 0) output.list(references);
      this.waiting = [];
      this.places = [];
      this.known.clear();
    }
    output.fillLabels();
    checks.forgetLabels();
  }

  /** Undefined while references are written at once, and so are not remembered. */
  private knownIn(file: string | undefined): Known | undefined {
    return this.settings.accumulate ? cached(this.known, file, () => new Map()) : this.known.get(file);
  }

  private addCited(reference: Reference, where: Location): Reference {
    const { labelInText, labelInReference } = this.settings;
    this.add(reference, where, labelInText || labelInReference);
    return reference;
  }

  /** A reference that is written at once gets a label, and so its `date-as-label`, only if it `showsLabel`. */
  private add(reference: Reference, where: Location | undefined, showsLabel: boolean): void {
    this.checks.checkNames(reference, where);
    this.checks.checkTroff(reference, where);
    if (this.settings.accumulate) {
      this.keepAccumulating();
      this.labeller.enlist(reference);
      this.output.writeAhead(reference);
      this.waiting.push(reference);
      this.places.push(where);
    } else {
      if (this.stoppedAt) this.checks.accumulationEnded(this.stoppedAt);
      this.labeller.numberOne(reference);
      if (showsLabel) this.labeller.labelOne(reference);
      this.checks.checkLabel(reference, where);
      this.output.reference(reference);
    }
    this.stoppedAt = undefined;
  }
}
