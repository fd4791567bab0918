import type { FileKind } from '../../library/state.ts';

export const KIND_NAMES: Readonly<Record<FileKind, { one: string; many: string }>> = {
  database: { one: 'Database', many: 'Databases' },
  document: { one: 'Document', many: 'Documents' },
  style: { one: 'Macro file', many: 'Macro files' },
  text: { one: 'Other text', many: 'Other text' },
  index: { one: 'Index file', many: 'Index files' },
};

export function sizeText(bytes: number): string {
  const power = Math.min(Math.floor(Math.log10(Math.max(bytes, 1)) / 3), 3);
  const value = bytes / 1000 ** power;
  return `${value.toFixed(power > 0 && value < 10 ? 1 : 0)} ${['bytes', 'kB', 'MB', 'GB'][power]}`;
}
