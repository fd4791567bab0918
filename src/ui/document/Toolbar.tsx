import { type ReactElement, useState } from 'react';
import { inStyle, proofStyle } from '../../library/page/documents.ts';
import { cslOfChoice, DEFAULT_STYLE } from '../../library/page/styles.ts';
import { reportError } from '../app/notices.ts';
import { useFiles } from '../bridge/status.ts';
import { Button, Options, Select } from '../components/controls.tsx';
import { Icon } from '../components/Icon.tsx';
import { Menu, type MenuItem, MoreMenu } from '../components/Menu.tsx';
import { downloadFile, removeFile, renameFile } from '../files/file-actions.tsx';
import { StylePicker } from '../formatted/StylePicker.tsx';
import { useStyleChoice } from '../formatted/use-styles.ts';
import { applyPreset } from './actions.ts';
import { BuildNote } from './BuildNote.tsx';
import type { DocumentSession } from './document-session.ts';
import { storeAll } from './editor-buffer.ts';
import { Flags } from './Flags.tsx';
import { chooseJobFiles } from './JobDialog.tsx';
import { startPaper } from './NewPaperDialog.tsx';
import { PRESETS } from './presets.ts';
import { isEditable, openFile } from './use-open-file.ts';

function actionsOn(session: DocumentSession): MenuItem[] {
  const name = session.file?.name;
  const item = (label: string, act: (name: string) => unknown): MenuItem => ({
    label,
    disabled: name === undefined,
    run: () => storeAll().then(() => act(name ?? ''), reportError),
  });
  return [
    { label: 'New document…', run: () => startPaper(session) },
    item('Rename…', renameFile),
    item('Download the source', downloadFile),
    item('Remove', removeFile),
  ];
}

function FilePicker({ session: { file, plan } }: { session: DocumentSession }): ReactElement {
  const names = useFiles()
    .filter(isEditable)
    .filter((each) => each.kind !== 'style' || each.id === file?.id)
    .map(({ name }) => name);
  const read = new Set(
    plan.operands.flatMap((operand) => (operand.file && names.includes(operand.file) ? operand.file : [])),
  );
  return (
    <Select aria-label="Open file" value={file?.name ?? ''} onChange={openFile}>
      {!file && <option value="">A new paper</option>}
      {read.size > 1 && (
        <optgroup label="In this paper">
          <Options of={read} />
        </optgroup>
      )}
      <Options of={names.filter((name) => read.size <= 1 || !read.has(name))} />
    </Select>
  );
}

function Style({ session: { job, plan, setJob, setFlag } }: { session: DocumentSession }): ReactElement {
  return (
    <fieldset className="document-style" disabled={plan.fault !== undefined}>
      <StylePicker
        value={useStyleChoice(proofStyle(job, plan))}
        // Only an export that carries the style reads as its proof does, so choosing one embeds it.
        onChange={(choice) => setJob(inStyle(plan.args, choice, choice !== DEFAULT_STYLE))}
        locale={plan.args.value('--locale') ?? ''}
        onLocale={(tag) => setFlag('--locale', tag ? [tag] : [])}
      />
    </fieldset>
  );
}

/** How refer is run, apart from the style. */
function Settings({ session }: { session: DocumentSession }): ReactElement {
  const { job, plan, setJob } = session;
  const [showsFlags, setShowsFlags] = useState(false);
  const count = plan.operands.length;
  const presets = Object.values(PRESETS).map((preset) => ({
    label: preset.title,
    run: () => applyPreset(session, preset),
  }));
  return (
    <div className="document-settings">
      <div className="row">
        <label className="document-options bar">
          <span className="muted">Options</span>
          <input
            aria-invalid={plan.fault !== undefined}
            placeholder="None needed. For refer’s flags, such as -e"
            spellCheck={false}
            autoCapitalize="off"
            autoCorrect="off"
            value={job.options}
            onChange={(event) => setJob({ options: event.target.value })}
          />
        </label>
        <Button
          className="quiet"
          title="Read several files as one paper, such as its chapters"
          disabled={plan.fault !== undefined}
          onClick={() => chooseJobFiles(session)}
        >
          {count > 1 ? `${count} files in this paper…` : 'Files in this paper…'}
        </Button>
        {/* A CSL style sets the labels itself. */}
        {cslOfChoice(proofStyle(job, plan)) === undefined && (
          <Menu label="Citation labels" className="quiet" items={presets}>
            Citation labels <Icon name="down" />
          </Menu>
        )}
        <Button
          className="quiet"
          title="refer’s flags, as controls"
          aria-expanded={showsFlags}
          onClick={() => setShowsFlags(!showsFlags)}
        >
          More settings <Icon name={showsFlags ? 'up' : 'down'} />
        </Button>
      </div>
      {showsFlags && <Flags session={session} />}
      <BuildNote session={session} />
    </div>
  );
}

/** The paper and its style, and then the settings, which a phone keeps folded. */
export function Toolbar({ session }: { session: DocumentSession }): ReactElement {
  const { file, plan } = session;
  const [isUnfolded, setUnfolded] = useState(false);
  const first = plan.operands[0]?.file;
  const isOutside = file && !session.isPart && !plan.operands.some((operand) => operand.file === file.name);
  return (
    <div className="document-bar" data-unfolded={isUnfolded}>
      <div className="document-top">
        <div className="document-file bar">
          <FilePicker session={session} />
          <MoreMenu label="File actions" items={actionsOn(session)} />
          <Button className="quiet" title="A new paper, from a template" onClick={() => startPaper(session)}>
            <Icon name="plus" /> New
          </Button>
          <Button
            className="quiet phone-only"
            aria-expanded={isUnfolded}
            onClick={() => setUnfolded(!isUnfolded)}
          >
            Settings <Icon name={isUnfolded ? 'up' : 'down'} />
          </Button>
        </div>
        <Style session={session} />
      </div>
      <Settings session={session} />
      {isOutside && (
        <p className="muted">
          {file.name} is not among the files of the paper that is shown.{' '}
          {first && (
            <Button className="link" onClick={() => openFile(first)}>
              Open {first}
            </Button>
          )}
        </p>
      )}
    </div>
  );
}
