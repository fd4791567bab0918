/** A 64-bit checksum in hexadecimal, which tells changed or damaged bytes; no defence against forgery. */

/** Short enough that `mix` is compiled as a whole, early, and not again and again in the middle of its loop. */
const BLOCK_BYTES = 16_384;

/** Two lanes, so that one multiplies while the other waits. The shift carries high bits back down. */
function mix(lanes: Int32Array, view: DataView, start: number, end: number): void {
  let a = lanes[0] as number;
  let b = lanes[1] as number;
  for (let at = start; at < end; at += 8) {
    a = Math.imul(a ^ (a >>> 15) ^ view.getInt32(at, true), 0x9e3779b1);
    b = Math.imul(b ^ (b >>> 13) ^ view.getInt32(at + 4, true), 0x85ebca6b);
  }
  lanes[0] = a;
  lanes[1] = b;
}

const hexOf = (lane: number): string => (lane >>> 0).toString(16).padStart(8, '0');

export function checksum(bytes: Uint8Array): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const whole = bytes.length - (bytes.length % 8);
  const lanes = Int32Array.of(bytes.length, 1);
  for (let at = 0; at < whole; at += BLOCK_BYTES) mix(lanes, view, at, Math.min(at + BLOCK_BYTES, whole));
  let a = lanes[0] as number;
  for (let at = whole; at < bytes.length; at++) a = Math.imul(a ^ (a >>> 15) ^ view.getUint8(at), 0x9e3779b1);
  return hexOf(a) + hexOf(lanes[1] as number);
}
