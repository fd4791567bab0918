// Finds the faults in a style that citeproc-js would pass over, or would report without a line.

import { InputError } from '../../diagnostic.ts';
import { childOf, childrenOf, type Element, elementsIn } from './xml.ts';

const RENDERING = 'text date number names label group choose alternative';

/** What each element may hold, in CSL 1.0.2 and in citeproc-js's extension of it. */
const CONTENTS = new Map(
  Object.entries({
    style: 'info locale macro citation bibliography intext',
    citation: 'sort layout',
    bibliography: 'sort layout',
    intext: 'sort layout',
    sort: 'key',
    layout: RENDERING,
    macro: RENDERING,
    group: RENDERING,
    substitute: RENDERING,
    alternative: `${RENDERING} alternative-text`,
    choose: 'if else-if else',
    if: `${RENDERING} conditions`,
    'else-if': `${RENDERING} conditions`,
    else: RENDERING,
    names: 'name et-al label substitute institution',
    name: 'name-part',
    date: 'date-part',
    text: '',
    number: '',
    label: '',
    key: '',
  }).map(([name, contents]) => [name, contents.split(' ')]),
);

const VALUES = new Map(
  Object.entries({
    class: 'in-text note',
    display: 'block left-margin right-inline indent',
    'font-style': 'normal italic oblique',
    'font-variant': 'normal small-caps',
    'font-weight': 'normal bold light',
    match: 'all any none nand',
    quotes: 'true false',
    'text-case': 'lowercase uppercase capitalize-first capitalize-all sentence title normal',
    'text-decoration': 'none underline',
    'vertical-align': 'baseline sup sub',
  }).map(([name, values]) => [name, values.split(' ')]),
);

/** With every macro written out where it is called. Several times what the largest official style comes to. */
const MOST_ELEMENTS = 5_000_000;

function refuse(message: string, { line }: Element, file: string): never {
  throw new InputError('bad-csl', message, { file, line });
}

function checkElement(element: Element, file: string): void {
  const allowed = CONTENTS.get(element.name);
  for (const [name, value] of Object.entries(element.attrs)) {
    const values = VALUES.get(name);
    if (values && !values.includes(value)) {
      refuse(`${name} takes one of ${values.join(', ')}, not '${value}'`, element, file);
    }
  }
  for (const child of allowed ? childrenOf(element) : []) {
    if (!allowed?.includes(child.name))
      refuse(`CSL has no <${child.name}> in <${element.name}>`, child, file);
    checkElement(child, file);
  }
}

/** Every macro that is called exists, and none calls itself. */
function checkCalls(style: Element, file: string): void {
  const macros = new Map(childrenOf(style, 'macro').map((macro) => [macro.attrs.name, macro]));
  /** Zero while it is being counted. */
  const sizes = new Map<Element, number>();
  const sizeOf = (part: Element): number => {
    let size = 0;
    sizes.set(part, size);
    for (const element of elementsIn(part)) {
      const name = element.attrs.macro;
      size++;
      if (name === undefined) continue;
      const macro = macros.get(name) ?? refuse(`there is no macro '${name}'`, element, file);
      if (sizes.get(macro) === 0) refuse(`the macro '${name}' calls itself`, element, file);
      size += sizes.get(macro) ?? sizeOf(macro);
      if (size > MOST_ELEMENTS) refuse('the macros call each other too often to be run', element, file);
    }
    sizes.set(part, size);
    return size;
  };
  for (const part of childrenOf(style)) if (CONTENTS.get(part.name)?.includes('layout')) sizeOf(part);
}

/** Throws an `InputError` at the first fault of a style that is not a dependent one. */
export function checkStyle(style: Element, file: string): void {
  checkElement(style, file);
  const citation = childOf(style, 'citation') ?? refuse('the style has no <citation>', style, file);
  for (const part of [citation, ...childrenOf(style, 'bibliography')]) {
    if (!childOf(part, 'layout')) refuse(`<${part.name}> has no <layout>`, part, file);
  }
  checkCalls(style, file);
}
