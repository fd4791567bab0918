// Reads a Makefile or mkfile, and follows the commands that make would run for a target, as `make -n` lists them.

import type { Directory } from './directory.ts';
import { type Locals, MakeVariables, splitOutside, stemOf, wordsOf } from './make-variables.ts';
import { Shell, type Trace } from './script.ts';
import type { Place } from './tools.ts';

interface Line {
  text: string;
  place: Place;
}

interface Rule {
  /** A name, or a pattern with `%`. */
  target: string;
  prerequisites: string[];
  recipe: Line[];
  /** What `%` stood for, in a rule that a pattern gave. */
  stem?: string;
}

const ASSIGNMENT = /^(?:(?:export|override)\s+)*([^\s:=+?!]+)\s*(:{0,3}=|[+?!]=)\s*(.*)$/s;
const SUFFIXES = /^(\.[a-z\d]\w*)(\.\w+)?$/;
/** How many pattern rules may lead from a source to a target. */
const LONGEST_CHAIN = 4;

/** Lines with their continuations joined. */
function linesOf(text: string, file: string): Line[] {
  let line = 1;
  return text.split(/(?<!\\)\n/).map((whole) => {
    const place = { file, line };
    line += whole.split('\n').length;
    return { text: whole.replace(/[ \t]*\\\n\s*/g, ' '), place };
  });
}

export class Makefile {
  readonly variables: MakeVariables;
  private readonly trace: Trace;
  private readonly directory: Directory;
  private readonly place: Place;
  private readonly isMk: boolean;
  private readonly rules = new Map<string, Rule>();
  private readonly patterns: Rule[] = [];
  /** Assignments that hold for one target and what it needs. */
  private readonly specific: { target: string; assignment: string[] }[] = [];
  private readonly done = new Set<string>();
  private readonly included = new Set<string>();

  /** `given` is a variable from make's command line. */
  constructor(trace: Trace, directory: Directory, file: string, given?: [name: string, value: string]) {
    this.trace = trace;
    this.directory = directory;
    this.place = { file, line: 1 };
    this.isMk = /mkfile/i.test(file);
    this.variables = new MakeVariables({
      directory,
      budget: trace.budget,
      isMk: this.isMk,
      shell: (command) => new Shell(trace, directory, this.place).printed(command),
      read: (text) => this.read(linesOf(text, file).map((line) => ({ ...line, place: this.place }))),
    });
    if (given) this.variables.assign(given[0], '=', given[1]);
    this.include(file);
  }

  /** Follows what a bare `make` would do. */
  makeDefault(): void {
    const { variables } = this;
    const first = [...this.rules.keys()].find((target) => !/^\.[^/]*$/.test(target));
    const named = wordsOf(variables.expand('$(.DEFAULT_GOAL)'));
    for (const target of named.length > 0 ? named : [first ?? '']) this.make(target, new Map());
    // BSD's bsd.doc.mk has the rule, and the Makefile only names the sources.
    if (this.trace.builds.length > 0 || !variables.has('MACROS')) return;
    const flags = (variables.has('USE_REFER') ? ' -R' : '') + (variables.has('USE_SOELIM') ? ' -s' : '');
    if (this.rules.size === 0)
      this.run([{ text: `groff${flags} $(MACROS) $(SRCS)`, place: this.place }], new Map());
  }

  /** Follows every other target that it names. */
  makeOthers(): void {
    for (const target of this.rules.keys()) this.make(target, new Map());
  }

  /** Follows the pattern rules that could make something of a file. */
  makeFrom(path: string, steps = LONGEST_CHAIN): void {
    for (const { target, prerequisites } of steps > 0 ? this.patterns : []) {
      const stem = stemOf(prerequisites.find((name) => name.includes('%')) ?? '', path);
      const product = stem && target.replace('%', () => stem);
      if (!product || this.done.has(product)) continue;
      this.make(product, new Map());
      this.makeFrom(product, steps - 1);
    }
  }

  private include(file: string): void {
    if (this.included.has(file)) return;
    this.included.add(file);
    this.read(linesOf(this.directory.files.text(file), file));
  }

  private read(lines: readonly Line[]): void {
    /** For each open conditional, whether its branch holds, and whether any has. */
    const conditions: { holds: boolean; hasHeld: boolean }[] = [];
    let recipe: Line[] | undefined;
    const rest = lines.values();
    for (const line of rest) {
      this.trace.budget.spend(line.text.length);
      const isLive = conditions.every(({ holds }) => holds);
      const text = line.text.replace(/(?<!\\)#.*/, '').trim();
      const [, otherwise, test, operand = ''] = /^(else\b\s*)?(ifn?(?:eq|def)\b)?\s*(.*)/.exec(text) ?? [];
      const isIndented =
        line.text[0] === '\t' ||
        (line.text[0] === ' ' &&
          (this.isMk || !(otherwise || test || /^endif|^[^\s|]+\s*[:+?]?=/.test(text))));
      if (recipe && isIndented) {
        if (isLive) recipe.push(line);
      } else if (otherwise || test) {
        const hasHeld = otherwise !== undefined && conditions.pop()?.hasHeld === true;
        const holds = !hasHeld && (!test || this.holds(test, operand));
        conditions.push({ holds, hasHeld: hasHeld || holds });
      } else if (text === 'endif') conditions.pop();
      else if (/^define\s/.test(text)) {
        const body: string[] = [];
        for (let next = rest.next().value; next && next.text.trim() !== 'endef'; next = rest.next().value)
          body.push(next.text);
        if (isLive) this.variables.assign(wordsOf(text)[1] ?? '', '=', body.join('\n'));
      } else if (isLive && text !== '' && !/^\.\s*(?:if|el|endif)/.test(text))
        recipe = this.statement({ ...line, text });
    }
  }

  private holds(test: string, operand: string): boolean {
    const { variables } = this;
    const sides =
      operand[0] === '('
        ? splitOutside(operand.slice(1, -1), ',')
        : operand.split(/(?<=["'])\s+(?=["'])/).map((side) => side.slice(1, -1));
    const [left, right] = sides.map((side) => variables.expand(side).trim());
    const isTrue = test.endsWith('def') ? variables.has(variables.expand(operand)) : left === right;
    return isTrue !== test.startsWith('ifn');
  }

  /** Reads an assignment, an include or a rule. For a rule it gives the list that its recipe goes in. */
  private statement({ text, place }: Line): Line[] | undefined {
    const { variables, directory } = this;
    const [, name, operator = '', value = ''] = ASSIGNMENT.exec(text) ?? [];
    const included = /^(?:[-s.]?\s*include\s|<)(.*)/.exec(text)?.[1];
    if (name) variables.assign(variables.expand(name), operator, value);
    else if (included) {
      const paths = wordsOf(variables.expand(included).replace(/["<>]/g, ''));
      for (const file of paths.flatMap((path) => directory.find(path) ?? [])) this.include(file);
    } else return this.rule(text, place);
    return undefined;
  }

  private rule(text: string, place: Place): Line[] | undefined {
    const [head = '', ...commands] = splitOutside(text, ';');
    const [left = '', ...right] = splitOutside(head, ':');
    const targets = wordsOf(
      this.variables.expand(this.isMk ? left.replace('&', '%') : left.replace(/&$/, '')),
    );
    const assignment = ASSIGNMENT.exec(right.join(':').trim())?.slice(1);
    if (assignment) this.specific.push(...targets.map((target) => ({ target, assignment })));
    if (assignment || right.length === 0) return undefined;
    const recipe = commands.length > 0 ? [{ text: commands.join(';'), place }] : [];
    const needed = this.variables.expand(right.at(-1) ?? '').replace(/\|.*/, '');
    const prerequisites = wordsOf(needed.replace(/(?<!\S)&/g, '%')).flatMap((word) =>
      this.directory.glob(word),
    );
    // Between two colons mk has attributes, and make a pattern for the targets.
    const pattern = right.length > 1 && !this.isMk ? this.variables.expand(right[0] ?? '').trim() : '';
    for (const target of targets) {
      const [, from, to = ''] = SUFFIXES.exec(target) ?? [];
      if (from) this.patterns.push({ target: `%${to}`, prerequisites: [`%${from}`], recipe });
      else if (target.includes('%')) this.patterns.push({ target, prerequisites, recipe });
      else this.addRule(applied({ target: pattern || target, prerequisites, recipe }, target));
    }
    return recipe;
  }

  /** A target may have its prerequisites on several lines, and its recipe after any one of them. */
  private addRule(rule: Rule | undefined): void {
    if (!rule) return;
    const earlier = this.rules.get(rule.target);
    const prerequisites = [...(earlier?.prerequisites ?? []), ...rule.prerequisites];
    this.trace.budget.spend(prerequisites.length);
    this.rules.set(rule.target, { ...(earlier?.recipe.length ? earlier : rule), prerequisites });
  }

  /** The first pattern rule whose sources exist or can be made. */
  private implicitRule(target: string, steps: number): Rule | undefined {
    this.trace.budget.spend(this.patterns.length * 10);
    const canMake = (name: string): boolean =>
      this.rules.has(name) ||
      this.directory.find(name) !== undefined ||
      (steps > 1 && this.implicitRule(name, steps - 1) !== undefined);
    for (const pattern of this.patterns) {
      // A rule for any name at all ends a chain, and does not lengthen one.
      if (pattern.recipe.length === 0 || (pattern.target === '%' && steps < LONGEST_CHAIN)) continue;
      const rule = applied(pattern, target);
      if (rule?.prerequisites.every((name, at) => name === pattern.prerequisites[at] || canMake(name)))
        return rule;
    }
    return undefined;
  }

  private make(target: string, inherited: Locals): void {
    if (this.done.has(target)) return;
    this.done.add(target);
    const own = this.rules.get(target);
    const rule = own?.recipe.length ? own : (this.implicitRule(target, LONGEST_CHAIN) ?? own);
    if (!rule) return;
    const locals = new Map(inherited);
    for (const {
      target: pattern,
      assignment: [name = '', operator = '', value = ''],
    } of this.specific) {
      if (stemOf(pattern, target) !== undefined) this.variables.assign(name, operator, value, locals);
    }
    const prerequisites = [...new Set([...rule.prerequisites, ...(own?.prerequisites ?? [])])];
    this.trace.budget.nested(() => {
      for (const name of prerequisites) this.make(name, locals);
    });
    const automatic: [string, string][] = [
      ['@ .TARGET target', target],
      ['< .IMPSRC', prerequisites[0] ?? ''],
      ['^ + ? > .ALLSRC prereq newprereq', prerequisites.join(' ')],
      ['* .PREFIX stem', rule.stem || target.replace(/\.[^./]*$/, '')],
    ];
    const named = automatic.flatMap(([names, value]) =>
      wordsOf(names).map((name): [string, string] => [name, value]),
    );
    this.run(
      rule.recipe,
      new Map([...locals, ...named.filter(([name]) => this.isMk || !/^[a-z]/.test(name))]),
    );
  }

  private run(recipe: readonly Line[], locals: Locals): void {
    const { variables, trace, directory } = this;
    const environment: [string, string][] = [['REFER', variables.expand('$(REFER)', locals)]];
    const commands = recipe.map(({ text, place }) => ({
      text: variables.expand(text, locals).replace(/^[\s@+-]+/gm, ''),
      place,
    }));
    const [first] = commands;
    // make gives each line a shell of its own.
    const isOneScript = first && (this.isMk || this.rules.has('.ONESHELL'));
    const scripts = isOneScript
      ? [{ ...first, text: commands.map(({ text }) => text).join('\n') }]
      : commands;
    for (const { text, place } of scripts)
      new Shell(trace, directory, place, environment).read(this.isMk ? fromRc(text) : text);
  }
}

/** Plan 9's shell joins words with `^`, and needs no space within its braces. */
function fromRc(script: string): string {
  return script.replaceAll('^', '').replace(/(?<![$`])\{([^{}]*)\}/g, '{ $1; }');
}

/** A rule with its `%` filled in for a target, if the target fits. */
function applied({ target: pattern, prerequisites, recipe }: Rule, target: string): Rule | undefined {
  const stem = stemOf(pattern, target);
  if (stem === undefined) return undefined;
  return { target, stem, recipe, prerequisites: prerequisites.map((name) => name.replace('%', () => stem)) };
}
