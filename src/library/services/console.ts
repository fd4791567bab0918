import type { Input } from '../../commands/command.ts';
import { type Completion, complete } from '../../commands/shell/complete.ts';
import { runLine } from '../../commands/shell/execute.ts';
import { encodeUtf8 } from '../../core/text/encoding.ts';
import { type Printed, Screen } from '../console/screen.ts';
import { Workspace } from '../console/workspace.ts';
import { databasesOf, filesOf } from '../context.ts';
import type { Library } from '../library.ts';
import { Cancelled } from '../tasks.ts';

/** What the user did at a prompt: typed a line, ended the input (Ctrl+D), or stopped the tool (Ctrl+C). */
export type Reply = { line: string } | 'end' | 'interrupt';

/** Shows what has been printed, and waits for the user. */
export type Converse = (printed: Printed[], prompt: string) => Promise<Reply>;

const INTERRUPTED = 130;
const LABEL_LENGTH = 60;

function keyboard(ask: (prompt: string) => Promise<Reply>): Input {
  const line = async (prompt = ''): Promise<string | undefined> => {
    const reply = await ask(prompt);
    if (reply === 'interrupt') throw new Cancelled();
    return reply === 'end' ? undefined : reply.line;
  };
  const all = async (): Promise<Uint8Array> => {
    let text = '';
    for (let next = await line(); next !== undefined; next = await line()) text += `${next}\n`;
    return encodeUtf8(text);
  };
  return { interactive: true, line, all };
}

/** The tools, run over the library's files. */
export class ConsoleService {
  private readonly library: Library;

  constructor(library: Library) {
    this.library = library;
  }

  async run(line: string, converse: Converse): Promise<{ printed: Printed[]; status: number }> {
    const { library } = this;
    const files = new Workspace(library);
    const screen = new Screen();
    const label = `Run ${line.length > LABEL_LENGTH ? `${line.slice(0, LABEL_LENGTH)}…` : line}`;
    const status = await runLine(line, {
      files,
      env: {},
      get library() {
        return databasesOf(library, files.snapshot);
      },
      input: keyboard(async (prompt) => {
        await files.commit(label);
        return converse(screen.take(), prompt);
      }),
      print: (stream, bytes) => screen.print(stream, bytes),
      async settle(tool) {
        await files.commit(label);
        const readsIndex = tool === 'hunt' || (tool !== undefined && line.includes('Index'));
        if (readsIndex) await library.tasks.run('Indexing', (task) => library.references.rebuild(task));
      },
    }).catch((error: unknown) => {
      if (error instanceof Cancelled) return INTERRUPTED;
      throw error;
    });
    return { printed: screen.take(), status };
  }

  complete(line: string): Promise<Completion> {
    return complete(line, filesOf(this.library.snapshot));
  }
}
