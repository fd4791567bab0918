/** A 64-bit checksum in hexadecimal, which tells changed or damaged bytes; no defence against forgery. */
export function checksum(bytes: Uint8Array): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const whole = bytes.length - (bytes.length % 8);
  let a = bytes.length | 0;
  let b = 1;
  // Two lanes, so that one multiplies while the other waits. The shift carries high bits back down.
  for (let at = 0; at < whole; at += 8) {
    a = Math.imul(a ^ (a >>> 15) ^ view.getInt32(at, true), 0x9e3779b1);
    b = Math.imul(b ^ (b >>> 13) ^ view.getInt32(at + 4, true), 0x85ebca6b);
  }
  for (let at = whole; at < bytes.length; at++) a = Math.imul(a ^ (a >>> 15) ^ view.getUint8(at), 0x9e3779b1);
  return [a, b].map((lane) => (lane >>> 0).toString(16).padStart(8, '0')).join('');
}
