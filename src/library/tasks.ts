/** Long work, as the page shows it. */
export interface TaskStatus {
  id: number;
  label: string;
  /** From 0 to 1. */
  fraction: number;
  /** Housekeeping that the user did not ask for. */
  background: boolean;
}

export class Cancelled extends Error {
  override name = 'Cancelled';
}

/** How long work may keep the worker from answering the page, in milliseconds. */
const SLICE = 10;
const REPORT_INTERVAL = 100;

/** Lets waiting messages through. A timer would do, but browsers slow those down. */
export function yieldTurn(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

export class Task {
  readonly status: TaskStatus;
  private readonly stopping = new AbortController();
  readonly signal = this.stopping.signal;
  private readonly changed: () => void;
  private sliceStart = performance.now();
  private reported = this.sliceStart;

  constructor(status: TaskStatus, changed: () => void) {
    this.status = status;
    this.changed = changed;
  }

  /** Starts a new stage of the work. */
  stage(label: string): void {
    Object.assign(this.status, { label, fraction: 0 });
    this.changed();
  }

  cancel(): void {
    this.stopping.abort(new Cancelled('cancelled'));
  }

  /** It is not shown as work under way while it waits for the user. */
  async whileWaiting<T>(reply: Promise<T>): Promise<T> {
    this.status.background = true;
    this.changed();
    return reply.finally(() => {
      this.status.background = false;
      this.changed();
    });
  }

  /** To be awaited often: shows progress, lets searches through, and throws `Cancelled` when asked to. */
  readonly pause = async (done = 0, total = 0): Promise<void> => {
    const now = performance.now();
    if (total > 0) this.status.fraction = Math.min(done / total, 1);
    if (now - this.reported > REPORT_INTERVAL) {
      this.reported = now;
      this.changed();
    }
    if (now - this.sliceStart > SLICE) {
      await yieldTurn();
      this.sliceStart = performance.now();
    }
    this.signal.throwIfAborted();
  };
}

/** The long work under way. */
export class Tasks {
  private readonly running = new Set<Task>();
  private readonly changed: () => void;
  private lastId = 0;

  constructor(changed: () => void) {
    this.changed = changed;
  }

  async run<T>(label: string, work: (task: Task) => Promise<T>, { background = false } = {}): Promise<T> {
    const task = new Task({ id: ++this.lastId, label, fraction: 0, background }, this.changed);
    this.running.add(task);
    this.changed();
    try {
      return await work(task);
    } finally {
      this.running.delete(task);
      this.changed();
    }
  }

  cancel(id: number): void {
    for (const task of this.running) if (task.status.id === id) task.cancel();
  }

  list(): TaskStatus[] {
    return [...this.running].map((task) => ({ ...task.status }));
  }
}
