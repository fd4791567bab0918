/** `1,204`, whatever the user's locale. */
export function numberText(number: number): string {
  return number.toLocaleString('en-US');
}

/** `1 record`, `1,204 records`. */
export function plural(count: number, one: string, many = `${one}s`): string {
  return `${numberText(count)} ${count === 1 ? one : many}`;
}
