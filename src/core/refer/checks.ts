// The warnings of what GNU refer lets pass in silence, and the messages for citations that find no work or several.

import { isNameField, lastValue, parseFields, valuesOf } from '../records/record.ts';
import { activePart } from '../text/harmless.ts';
import { plainText } from '../text/spans.ts';
import { misreading } from '../work/name-fields.ts';
import type { Location } from './document/location.ts';
import { ProseFinder } from './document/prose.ts';
import { type FoundRecord, type Host, MAX_CANDIDATES } from './job.ts';
import type { Reference } from './references/reference.ts';
import type { Reporter } from './reporter.ts';
import type { Settings } from './settings.ts';

const QUOTED_LENGTH = 70;
const COMMA_IN_NAME = /^%+[AE][^,%]*,/m;
/** Few records have a backslash, or a word that starts as a request does. */
const MAY_ACT = /\\|\s[.']|%%?\S[.']/;
const REFER_INPUT = /^\.(?:R1(?: |$)|\[)/m;

function clipped(text: string): string {
  return text.length > QUOTED_LENGTH ? `${[...text].slice(0, QUOTED_LENGTH).join('')}...` : text;
}

/** `Ada Fenwick, Tide Tables, 2001`. */
function describe(record: string): string {
  const fields = parseFields(record);
  const author = valuesOf(fields, 'A')[0] ?? lastValue(fields, 'Q');
  const parts = [author, lastValue(fields, 'T'), lastValue(fields, 'D')].filter(Boolean);
  return parts.map((part) => clipped(plainText(part))).join(', ') || clipped(record.replace(/\n.*/s, ''));
}

export class Checks {
  readonly prose = new ProseFinder();
  private readonly settings: Settings;
  private readonly reporter: Reporter;
  private readonly host: Host;
  /** The first work to get each label, since the last list. */
  private labels = new Map<string, Reference>();
  private readonly warnedNames = new Set<string>();
  private readonly warnedRecords = new Set<string>();
  private readonly peeked = new Set<string>();

  constructor(settings: Settings, reporter: Reporter, host: Host) {
    this.settings = settings;
    this.reporter = reporter;
    this.host = host;
  }

  unresolved(query: string, noDatabase: boolean, where: Location): void {
    const lead = this.settings.dialect === 'gnu' ? 'no reference matches' : 'No such paper:';
    const message = `${lead} '${clipped(query)}'`;
    const cure = this.host.defaultHoldsAll ? 'add one to the library' : 'set REFER';
    if (!noDatabase) this.reporter.error('unresolved-citation', message, where);
    else {
      const how = `use -p FILE, put 'database FILE' between .R1 and .R2, or ${cure}`;
      this.reporter.error('no-database', `${message}: no database was named; ${how}`, where);
    }
  }

  ambiguous(query: string, candidates: readonly FoundRecord[], where: Location): void {
    const count = `${candidates.length}${candidates.length < MAX_CANDIDATES ? '' : ' or more'}`;
    const lead = this.settings.dialect === 'gnu' ? '' : 'Too many hits: ';
    const list = candidates
      .map(({ text, file }, index) => `(${index + 1}) ${describe(text)}, in ${file}`)
      .join('; ');
    const message = `${lead}'${clipped(query)}' matches ${count} references, and the first is cited: ${list}`;
    this.reporter.warn('ambiguous-citation', message, where);
  }

  checkNames(reference: Reference, where: Location | undefined): void {
    if (reference.added === '' && !COMMA_IN_NAME.test(reference.record)) return;
    for (const { name, text } of reference.fields()) {
      // With more commas it is likely several people, and no simple cure applies.
      const suffix = isNameField(name) && /^[^,]*,([^,]*)$/.exec(text)?.[1]?.trim();
      if (!suffix || this.warnedNames.has(text)) continue;
      this.warnedNames.add(text);
      const { cause, spellings: [spelling] = [] } = misreading(text) ?? {};
      if (cause !== 'surname-first') continue;
      const harm = `refer takes '${clipped(suffix)}' for a suffix like Jr.`;
      const cure = spelling ? `write '%${name} ${clipped(spelling)}'` : 'put the surname last';
      const message = `'${clipped(text.trim())}' seems to be surname first, and ${harm}; ${cure}`;
      this.reporter.warn('surname-first', message, where);
    }
  }

  /** Warns of a field that troff will obey. Under a style there is none. */
  checkTroff(reference: Reference, where: Location | undefined): void {
    const { definitions, annotation } = this.settings;
    const record = reference.record + reference.added;
    if (definitions || !MAY_ACT.test(record) || this.warnedRecords.has(record)) return;
    for (const { name, text, isMacro } of reference.fields()) {
      const part = activePart(text, isMacro || name === annotation?.field);
      if (part === undefined) continue;
      this.warnedRecords.add(record);
      const harm = 'troff will obey it, and may run a request or read a file';
      const cure = 'if it is text, write \\e for a backslash, and \\& before a first . or apostrophe';
      const field = `%${name} of '${describe(reference.record)}'`;
      this.reporter.warn('active-troff', `${field} holds ${clipped(part)}: ${harm}; ${cure}`, where);
    }
  }

  /** Warns if a reader could not tell this work from an earlier one by its label. */
  checkLabel(reference: Reference, where: Location | undefined): void {
    const label = reference.label.text;
    if (!this.settings.labelInText || this.settings.label.kind === 'serial') return;
    if (label === '' || reference.values.isEmpty) return;
    const first = this.labels.get(label);
    if (!first) this.labels.set(label, reference);
    else if (first.record !== reference.record) {
      const works = `${describe(first.record)} and ${describe(reference.record)}`;
      const cure = `to get 2001a and 2001b, accumulate and end the label with %a*, as in: label "(A.n|Q) ', ' D.y%a*"`;
      this.reporter.warn(
        'same-label',
        `two works have the label '${clipped(label)}' (${works}); ${cure}`,
        where,
      );
    }
  }

  accumulationEnded(where: Location): void {
    const cause = 'as in GNU refer, this ends -e, -s or accumulate, since nothing has been cited yet';
    const cure = "to keep collecting references, put 'accumulate' in the last .R1 block before the citations";
    this.reporter.warn('accumulation-ended', `${cause}; ${cure}`, where);
  }

  forgetLabels(): void {
    this.labels = new Map();
  }

  /** Warns of each line of text that troff will take for a request. `where` is the first. */
  checkText(text: string, where: Location): void {
    for (const [dropped, index] of this.prose.find(text)) {
      const line = where.extent.line + index;
      const place = { ...where, line: where.line + index, extent: { ...where.extent, line, lastLine: line } };
      const cure = /^\.(?: (?!\.)|$)/.test(dropped)
        ? 'move the stop to the text before it'
        : 'start it with \\&';
      const message = `troff will take “${clipped(dropped)}” for a request, and drop the line; ${cure}`;
      this.reporter.warn('prose-is-request', message, place);
    }
  }

  /** Warns if a file that `.so` names, and only troff will read, has something for refer. */
  checkSourced(name: string, where: Location): void {
    if (this.peeked.has(name)) return;
    this.peeked.add(name);
    const text = this.host.peekText(name) ?? '';
    this.prose.learn(text);
    const found = REFER_INPUT.exec(text)?.[0];
    if (!found) return;
    const what = found === '.[' ? 'citations' : 'an .R1 block';
    const message = `${name} has ${what}, but refer does not read the files of .so; use --soelim`;
    this.reporter.warn('so-not-read', message, where);
  }
}
