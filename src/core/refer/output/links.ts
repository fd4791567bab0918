// With `Extras.links`, the output carries device controls, which print nothing and survive macro arguments.
// N is a place in `Result.references`.

/** A label in the text stands between `\X'label N'` and `\X'label'`. */
export function linkedLabel(label: string, id: number): string {
  return `\\X'label ${id}'${label}\\X'label'`;
}

/** `\X'reference N'` begins a reference's title or, without one, its first field. */
export function referenceMark(id: number): string {
  return `\\X'reference ${id}'`;
}
