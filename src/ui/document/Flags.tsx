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
    <div className="flag">
      <label className="check">
        <input
          type="checkbox"
          checked={plan.args.has(flag)}
          onChange={(event) => set(event.target.checked ? [FIRST_VALUES[flag] ?? ''] : [])}
        />
        <code>{flag}</code> <span>{help}</span>
      </label>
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

function ExportFlags({
  session: { job, plan, setJob, setFlag },
}: {
  session: DocumentSession;
}): ReactElement {
  const style = useStyleChoice(proofStyle(job, plan));
  return (
    <div className="row export-flags">
      {cslOfChoice(style) === undefined && (
        <label className="check">
          <input
            type="checkbox"
            checked={plan.args.has('--style')}
            onChange={(event) => setJob(inStyle(plan.args, style, event.target.checked))}
          />
          Embed the style’s macros in the export
        </label>
      )}
      <label
        className="check"
        title="Write all other characters as \[uXXXX], for a groff run without preconv"
      >
        <input
          type="checkbox"
          checked={plan.args.has('--ascii')}
          onChange={(event) => setFlag('--ascii', event.target.checked ? [''] : [])}
        />
        Export ASCII only
      </label>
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
      <ExportFlags session={session} />
      <div className="flag-rows">
        {ROWS.map((spec) => (
          <FlagRow key={spec.flag} session={session} spec={spec} />
        ))}
        <label className="flag">
          <span>
            Whose output to write <code>--dialect</code>
          </span>
          <select
            value={args.value('--dialect') ?? DIALECTS[0]}
            onChange={({ target }) =>
              setFlag('--dialect', target.value === DIALECTS[0] ? [] : [target.value])
            }
          >
            {DIALECTS.map((name) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        </label>
      </div>
      <div className="row">
        <span>
          Search only these, and not the whole library <code>-p</code>
        </span>
        {databases.map(({ name }) => (
          <label key={name} className="check">
            <input
              type="checkbox"
              checked={without(name).length < args.values('-p').length}
              onChange={(event) =>
                setFlag('-p', event.target.checked ? [...without(name), name] : without(name))
              }
            />
            {name}
          </label>
        ))}
      </div>
    </fieldset>
  );
}
