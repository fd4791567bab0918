import type { ReactElement } from 'react';
import type { StyleChoice } from '../../library/bibliography/style-choice.ts';
import { inStyle, proofStyle } from '../../library/page/documents.ts';
import { cslOfChoice, DEFAULT_STYLE } from '../../library/page/styles.ts';
import { reportError } from '../app/notices.ts';
import { setParams, useParams } from '../app/route.ts';
import { Icon, IconButton } from '../components/Icon.tsx';
import { StylePicker } from '../formatted/StylePicker.tsx';
import { useStyleChoice } from '../formatted/use-styles.ts';
import { copyRoff, exportCited, exportRoff } from './actions.ts';
import type { DocumentSession } from './document-session.ts';
import { ProcessedRoff } from './ProcessedRoff.tsx';
import { ProofView } from './ProofView.tsx';

function ExportSettings({ session }: { session: DocumentSession }): ReactElement {
  const { job, plan, setJob, setFlag } = session;
  const style = useStyleChoice(proofStyle(job, plan));
  const setStyle = (choice: StyleChoice, embeds: boolean): void => setJob(inStyle(plan.args, choice, embeds));
  return (
    <fieldset className="document-foot row" disabled={plan.fault !== undefined}>
      {/* Only an export that carries the style reads as its proof does, so choosing one embeds it. */}
      <StylePicker
        value={style}
        onChange={(choice) => setStyle(choice, choice !== DEFAULT_STYLE)}
        locale={plan.args.value('--locale') ?? ''}
        onLocale={(tag) => setFlag('--locale', tag ? [tag] : [])}
      />
      {cslOfChoice(style) === undefined && (
        <label
          className="check"
          title="Put the style's macros in the export, so that groff -ms needs nothing else"
        >
          <input
            type="checkbox"
            checked={plan.args.has('--style')}
            onChange={(event) => setStyle(style, event.target.checked)}
          />
          Embed its macros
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
        ASCII only
      </label>
      <button type="button" className="quiet push" onClick={() => exportCited(session).catch(reportError)}>
        <Icon name="download" /> Cited records
      </button>
    </fieldset>
  );
}

/** What refer makes of the job, as roff or as a proof, and the ways to take it away. */
export function OutputPane({ session }: { session: DocumentSession }): ReactElement {
  const showsProof = useParams('document').view === 'proof';
  return (
    <div className="document-output">
      <div className="document-head row">
        <button
          type="button"
          className="quiet"
          aria-pressed={!showsProof}
          onClick={() => setParams('document', { view: undefined })}
        >
          Processed roff
        </button>
        <button
          type="button"
          className="quiet"
          aria-pressed={showsProof}
          onClick={() => setParams('document', { view: 'proof' })}
        >
          Proof
        </button>
        <span className="push" />
        <IconButton icon="copy" label="Copy roff" onClick={() => copyRoff(session)} />
        {session.file?.folder && (
          <IconButton
            icon="folder"
            label="Write the export beside the paper"
            onClick={() => exportRoff(session, true).catch(reportError)}
          />
        )}
        <button type="button" className="primary" onClick={() => exportRoff(session).catch(reportError)}>
          Export roff
        </button>
      </div>
      {showsProof ? <ProofView session={session} /> : <ProcessedRoff session={session} />}
      <ExportSettings session={session} />
    </div>
  );
}
