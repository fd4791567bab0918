/** What long work awaits now and then, with how far it has come if it knows. It throws to cancel the work. */
export type Pause = (done?: number, total?: number) => Promise<void>;
