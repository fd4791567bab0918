import { type Label, NO_LABEL } from '../labels/label.ts';
import type { Settings } from '../settings.ts';
import { type FieldValues, type RawField, rawFields, valuesOf } from './fields.ts';
import { respelled } from './respell.ts';

/** A work to be written out: a record, with the fields that a citation adds. */
export class Reference {
  /** The record's text, or an inline citation's. */
  readonly record: string;
  /** Fields that a citation adds to the record's. */
  readonly added: string;
  /** Its place in its list, from 0. */
  number = 0;
  /** Its place among all the references of the run, from 0. */
  id = 0;
  /** Undefined under a label that does not vary, such as `%1`. */
  tentativeLabel: string | undefined;
  /** Its place, from 1, among those with its tentative label; 0 until that is known. */
  serial = 0;
  label = NO_LABEL;
  shortLabel: Label | undefined;
  sortKey: string | undefined;
  /** Its roff from `.]-` on, if that has been written ahead of its label. */
  body: string | undefined;
  /** A reference is written before the settings next change. */
  private readonly settings: Settings;
  private read: FieldValues | undefined;

  constructor(record: string, added: string, settings: Settings) {
    this.record = record || added;
    this.added = record && added;
    this.settings = settings;
  }

  /** The values in force, abbreviated. A macro's or annotation's ends in a line end. */
  get values(): FieldValues {
    if (this.read) return this.read;
    const own = valuesOf(this.spelled(this.record), this.settings);
    this.read = this.added === '' ? own : own.overriddenBy(valuesOf(this.spelled(this.added), this.settings));
    return this.read;
  }

  private spelled(fields: string): string {
    const { spelling } = this.settings;
    return spelling ? respelled(fields, spelling) : fields;
  }

  /** They take several times the memory of the record, and are read again if they are asked for. */
  dropValues(): void {
    this.read = undefined;
  }

  /** In the order read, without those that are empty or discarded. */
  fields(): RawField[] {
    const fields = rawFields(this.spelled(this.record), this.settings).concat(
      rawFields(this.spelled(this.added), this.settings),
    );
    return fields.filter(({ text }) => text.trim() !== '');
  }

  /** The A fields, or else the Q field. */
  get authors(): readonly string[] {
    return this.values.all(this.values.has('A') ? 'A' : 'Q');
  }
}
