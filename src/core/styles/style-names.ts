/** The built-in styles, without their text. The first is the default. */
export const STYLE_TITLES = {
  classic: 'Classic',
  apa: 'APA 7',
  ieee: 'IEEE',
  chicago: 'Chicago 17',
  mla: 'MLA 9',
} as const;

export type StyleName = keyof typeof STYLE_TITLES;

export const STYLE_NAMES = Object.keys(STYLE_TITLES) as readonly StyleName[];

/** The order of each style's bibliography, as sort keys, if its manual prescribes one. */
export const STYLE_ORDERS: Readonly<Partial<Record<StyleName, string>>> = {
  apa: 'A+DT',
  chicago: 'A+T',
  mla: 'A+T',
};

export function isStyleName(name: string): name is StyleName {
  return Object.hasOwn(STYLE_TITLES, name);
}
