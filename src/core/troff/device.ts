/** What the macros take themselves to be writing for. Lengths are in the device's basic units. */
export interface Device {
  /** The condition `n` holds, and `t` does not. */
  isTerminal: boolean;
  /** The string `.T`. */
  name: string;
  inch: number;
  em: number;
  en: number;
  line: number;
}

export const TERMINAL: Device = { isTerminal: true, name: 'utf8', inch: 240, em: 24, en: 24, line: 40 };

export const TYPESETTER: Device = {
  isTerminal: false,
  name: 'ps',
  inch: 72000,
  em: 10000,
  en: 5000,
  line: 12000,
};

/** The size of text that no macro has changed, in points. */
export const NORMAL_SIZE = 10;
