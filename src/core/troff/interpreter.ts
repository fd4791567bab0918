import type { Device } from './device.ts';
import { Machine, type ReadFile, type Request } from './machine.ts';
import { CONDITIONS } from './requests/conditions.ts';
import { DEFINITIONS } from './requests/definitions.ts';
import { LAYOUT, TYPESETTING } from './requests/layout.ts';

const skip: Request = ({ reader }) => void reader.line('copy');

const REQUESTS: readonly [string, Request][] = [
  ...Object.entries({ ...CONDITIONS, ...DEFINITIONS, ...LAYOUT }),
  ...TYPESETTING.map((name): [string, Request] => [name, skip]),
];

/** A troff that knows its requests, and no macros yet. */
export function createInterpreter(device: Device, readFile?: ReadFile): Machine {
  return new Machine(device, REQUESTS, readFile);
}
