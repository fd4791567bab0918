import { concatBytes } from '../../core/text/bytes.ts';
import { decodeUtf8 } from '../../core/text/encoding.ts';
import { numberText } from '../../core/text/plural.ts';

export interface Printed {
  stream: 'output' | 'messages';
  text: string;
}

/** How much of each stream the page is sent at a time, in bytes. */
const SHOWN = 200_000;

/** What the tools have printed since the page last looked. */
export class Screen {
  private runs: { stream: Printed['stream']; parts: Uint8Array[] }[] = [];
  private sizes = { output: 0, messages: 0 };

  print(stream: Printed['stream'], bytes: Uint8Array): void {
    const room = SHOWN - this.sizes[stream];
    this.sizes[stream] += bytes.length;
    if (room <= 0 || bytes.length === 0) return;
    if (this.runs.at(-1)?.stream !== stream) this.runs.push({ stream, parts: [] });
    this.runs.at(-1)?.parts.push(bytes.subarray(0, room));
  }

  take(): Printed[] {
    const printed = this.runs.map(({ stream, parts }) => ({ stream, text: decodeUtf8(concatBytes(parts)) }));
    const hidden = Math.max(this.sizes.output - SHOWN, 0) + Math.max(this.sizes.messages - SHOWN, 0);
    const text = `\n[${numberText(hidden)} more bytes are not shown. Send them to a file with > or 2>.]\n`;
    this.runs = [];
    this.sizes = { output: 0, messages: 0 };
    return hidden > 0 ? [...printed, { stream: 'messages', text }] : printed;
  }
}
