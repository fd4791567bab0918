// Every troff request. To add one, give it an entry in the table of its kind: `CONDITIONS` choose what is read next,
// `DEFINITIONS` make macros, strings and registers, `DIVERSIONS` hold text back, and `LAYOUT` shapes it.

import type { Device } from '../device.ts';
import type { Macro } from '../input/macro.ts';
import { Interpreter, type ReadFile, type Request } from '../interpreter.ts';
import { NameTable } from '../names.ts';
import { CONDITIONS } from './conditions.ts';
import { DEFINITIONS } from './definitions.ts';
import { DIVERSIONS } from './diversions.ts';
import { LAYOUT } from './layout.ts';
import { takingLine } from './operands.ts';

/** Requests about pages, traps, hyphenation and the like, which mean nothing without a typesetter. */
const IGNORED =
  `nh hy hc hw hla hlm hym hys hpf hpfa hpfcode hcode cflags lg kern tkf cs bd fspecial special sty uf fzoom pvs
  ne ns rs mk rt sv os pl pn lt pc wh ch dt em lsm vpt nm nn mc tc lc linetabs fl warn cp color defcolor gcolor
  fcolor shc spreadwarn mso asciify unformat rchar composite class sizes device output warnscale ecs ecr tm1 tmc`.split(
    /\s+/,
  );

const skip = takingLine('copy', () => {});

const REQUESTS = Object.entries({
  ...Object.fromEntries(IGNORED.map((name) => [name, skip])),
  ...CONDITIONS,
  ...DEFINITIONS,
  ...DIVERSIONS,
  ...LAYOUT,
});

/** A troff that knows its requests, and no macros yet. */
export function createInterpreter(device: Device, readFile?: ReadFile): Interpreter {
  const names = new NameTable<Macro | Request>();
  for (const [name, request] of REQUESTS) names.set(name, request);
  return new Interpreter(device, names, readFile);
}
