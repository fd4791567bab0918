import { expect } from './app.ts';

/** A database from rows in which a semicolon ends a line. */
export const database = (...records) => records.map((row) => `${row.replaceAll(';', '\n')}\n`).join('\n');

export const COAST = database(
  String.raw`%A Karl M\(:oller;%T The Salt Roads;%J Tide Letters;%D 1975`,
  '%A Ada Moller;%T Roads of Salt;%D 1980',
  '%A Ada Fenwick;%T Harbours;%K brine;%D 1969',
  '%A Bo Marsh;%T Eels',
  '%A Bo Marsh;%T Eels Revisited',
);

export const searchBox = (page) => page.getByRole('searchbox', { name: 'Search references' });
export const status = (page) => page.getByRole('status');
export const rows = (page) => page.getByRole('listbox', { name: 'Results' }).getByRole('option');
export const selected = (page) => page.getByRole('region', { name: 'Selected' });

export async function search(page, text, expected) {
  await searchBox(page).fill(text);
  await expect(rows(page)).toHaveText(expected);
}
