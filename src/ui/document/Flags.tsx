import { type ReactElement, useState } from 'react';
import type { OptionSpec } from '../../commands/options.ts';
import {
  DIALECTS,
  inStyle,
  planOf,
  proofStyle,
  REFER_OPTIONS,
  withFlag,
} from '../../library/page/documents.ts';
import { cslOfChoice } from '../../library/page/styles.ts';
import { useFiles } from '../bridge/status.ts';
import { Check, Select } from '../components/controls.tsx';
import { useStyleChoice } from '../formatted/use-styles.ts';
import type { DocumentSession } from './document-session.ts';

/** Flags that mean nothing in the page, or have a control elsewhere. */
const WITHOUT_ROW = [
  '-p',
  '-v',
  '--version',
  '--strict',
  '--cited',
  '--dialect',
  '--style',
  '--csl',
  '--locale',
  '--ascii',
];
/** What a writer may want, before what is about searching and compatibility. */
const FIRST_ROWS = ['-e', '-s', '-S', '-l', '-k', '-f', '-P', '-a', '-c', '-b', '--soelim'];
const rankOf = ({ flag }: OptionSpec): number =>
  FIRST_ROWS.includes(flag) ? FIRST_ROWS.indexOf(flag) : FIRST_ROWS.length;
const ROWS = REFER_OPTIONS.filter(({ flag }) => !WITHOUT_ROW.includes(flag)).sort(
  (a, b) => rankOf(a) - rankOf(b),
);
/** For the flags that cannot do without a value. */
const FIRST_VALUES: Readonly<Record<string, string>> = { '-f': '1', '-t': '6' };

function FlagRow({ session, spec }: { session: DocumentSession; spec: OptionSpec }): ReactElement {
  const { job, plan, setJob } = session;
  const { flag, value, help } = spec;
  // A value that refer would refuse stays here, since faulty options leave these controls nothing to go by.
  const [refused, setRefused] = useState<string>();
  const set = (values: string[]): void => {
    const options = withFlag(plan.args, flag, values);
    const { args } = planOf({ ...job, options }, []);
    const isGood = args.value(flag) === values[0];
    setRefused(isGood ? undefined : values[0]);
    if (isGood) setJob({ options });
  };
  return (
    <div className="flag bar">
      <Check checked={plan.args.has(flag)} onChange={(isOn) => set(isOn ? [FIRST_VALUES[flag] ?? ''] : [])}>
        <code>{flag}</code> <span>{help}</span>
      </Check>
      {value && (
        <input
          aria-label={`Value of ${flag}`}
          aria-invalid={refused !== undefined}
          placeholder={value}
          spellCheck={false}
          autoCapitalize="off"
          value={refused ?? plan.args.value(flag) ?? ''}
          onChange={(event) => set([event.target.value])}
          onBlur={() => setRefused(undefined)}
        />
      )}
    </div>
  );
}

function ExportFlags({ job, plan, setJob, setFlag }: DocumentSession): ReactElement {
  const style = useStyleChoice(proofStyle(job, plan));
  return (
    <div className="row export-flags">
      {cslOfChoice(style) === undefined && (
        <Check
          checked={plan.args.has('--style')}
          onChange={(isOn) => setJob(inStyle(plan.args, style, isOn))}
        >
          Embed the style’s macros in the export
        </Check>
      )}
      <Check
        title="Write all other characters as \[uXXXX], for a groff run without preconv"
        checked={plan.args.has('--ascii')}
        onChange={(isOn) => setFlag('--ascii', isOn ? [''] : [])}
      >
        Export ASCII only
      </Check>
    </div>
  );
}

/** refer's flags as controls. They read and write the options' text, which is all that is kept. */
export function Flags({ session }: { session: DocumentSession }): ReactElement {
  const { plan, setFlag } = session;
  const { args, folder } = plan;
  const databases = useFiles('database');
  const without = (name: string): string[] =>
    args.values('-p').filter((path) => folder.resolve(path) !== name);
  return (
    <fieldset className="document-flags" aria-label="Flags" disabled={plan.fault !== undefined}>
      <ExportFlags {...session} />
      <div className="flag-rows">
        {ROWS.map((spec) => (
          <FlagRow key={spec.flag} session={session} spec={spec} />
        ))}
        <label className="flag bar">
          <span>
            Whose output to write <code>--dialect</code>
          </span>
          <Select
            value={args.value('--dialect') ?? DIALECTS[0]}
            options={DIALECTS}
            onChange={(name) => setFlag('--dialect', name === DIALECTS[0] ? [] : [name])}
          />
        </label>
      </div>
      <div className="row">
        <span>
          Search only these, and not the whole library <code>-p</code>
        </span>
        {databases.map(({ name }) => (
          <Check
            key={name}
            checked={without(name).length < args.values('-p').length}
            onChange={(isOn) => setFlag('-p', isOn ? [...without(name), name] : without(name))}
          >
            {name}
          </Check>
        ))}
      </div>
    </fieldset>
  );
}
