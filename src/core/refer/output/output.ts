import { InputError } from '../../diagnostic.ts';
import { LIMITS } from '../../limits.ts';
import type { WrittenReference } from '../job.ts';
import type { Reference } from '../references/reference.ts';
import type { Settings } from '../settings.ts';
import { labelOf, type TextLabel, withTextLabels } from './text-labels.ts';
import { writeBody, writeHead } from './write.ts';

/** What references and labels may add to the largest document. */
const MAX_SIZE = LIMITS.file - LIMITS.document;

/** A line of text whose labels are not known until its references are sorted. */
interface Gap {
  index: number;
  textLabels: TextLabel[];
}

/** The text that refer writes. The last line is held back, since citations may yet attach to it. */
export class Output {
  readonly references: WrittenReference[] = [];
  private readonly settings: Settings;
  private readonly links: boolean;
  private readonly chunks: string[] = [];
  private readonly gaps: Gap[] = [];
  private held: string | undefined;
  private textLabels: TextLabel[] | undefined;
  /** What must come after the held line. */
  private heldLf = '';
  private heldReferences = '';
  /** Of all references and labels, in UTF-16 units. */
  private size = 0;

  constructor(settings: Settings, links: boolean) {
    this.settings = settings;
    this.links = links;
  }

  get hasLine(): boolean {
    return this.held !== undefined;
  }

  /** Nothing more can be written, and `text` is empty. */
  get isTooLarge(): boolean {
    return this.size > MAX_SIZE;
  }

  /** Holds lines of text, given without the last line end. `release` comes first. */
  hold(text: string): void {
    this.held = text;
  }

  /** Attaches a label to the held line, or to an empty one. */
  attach(textLabel: TextLabel): void {
    this.held ??= '';
    if (this.textLabels) this.textLabels.push(textLabel);
    else this.textLabels = [textLabel];
  }

  /** The place of the held line, or of an empty one, by which it can be rewritten after it is released. */
  placeOfLine(): number {
    this.held ??= '';
    return this.chunks.length;
  }

  rewrite(place: number, change: (text: string) => string): void {
    const text = this.chunks[place] ?? '';
    const changed = change(text);
    this.grow(changed.length - text.length);
    this.chunks[place] = changed;
  }

  /** Copies an `.lf` line of the input. */
  copyLf(line: string): void {
    this.heldLf += `${line}\n`;
  }

  /** Tells troff where the next line comes from. The older dialects never do. */
  lf(line: number, file: string): void {
    if (this.settings.dialect === 'gnu') this.chunks.push(`.lf ${line} ${file}\n`);
  }

  /** Writes a labelled reference after the held line. */
  reference(reference: Reference): void {
    reference.id = this.references.length;
    this.references.push({ label: reference.label.text, record: reference.record });
    const head = writeHead(reference, this.settings);
    this.grow(head.length);
    this.heldReferences += head + (reference.body ?? this.bodyOf(reference));
  }

  /** Writes the body of a reference that must wait for its list, unless that depends on its place there. */
  writeAhead(reference: Reference): void {
    if (this.links || this.settings.dateLabel) return;
    reference.body = this.bodyOf(reference);
    if (reference.tentativeLabel === undefined) reference.dropValues();
  }

  /** Writes labelled references as a list. */
  list(references: readonly Reference[]): void {
    this.request('.]<');
    for (const reference of references) this.reference(reference);
    this.request('.]>');
  }

  /** Writes a line that no label can attach to. */
  request(line: string): void {
    this.release();
    this.chunks.push(`${line}\n`);
  }

  /** Writes the held line and what waits for it. */
  release(): void {
    if (this.held !== undefined) {
      if (this.textLabels) this.gaps.push({ index: this.chunks.length, textLabels: this.textLabels });
      this.chunks.push(this.held, '\n');
      this.textLabels = undefined;
    }
    if (this.heldLf || this.heldReferences) this.chunks.push(this.heldLf, this.heldReferences);
    this.held = undefined;
    this.heldLf = '';
    this.heldReferences = '';
    if (!this.settings.accumulate) this.fillLabels();
  }

  /** Puts the labels into the lines released so far. Their references must all have been written. */
  fillLabels(): void {
    for (const { index, textLabels } of this.gaps.splice(0)) {
      for (let at = 0; at < textLabels.length; at++)
        this.grow(labelOf(textLabels[at] as TextLabel).text.length);
      this.chunks[index] = withTextLabels(this.chunks[index] ?? '', textLabels, this.settings, this.links);
    }
  }

  text(): string {
    return this.isTooLarge ? '' : this.chunks.join('');
  }

  private bodyOf(reference: Reference): string {
    const body = writeBody(reference, this.settings, this.links);
    this.grow(body.length);
    return body;
  }

  /** A small document can cite a large record any number of times. */
  private grow(length: number): void {
    this.size += length;
    if (this.isTooLarge)
      throw new InputError('output-too-large', 'the output would pass the limit for a file');
  }
}
