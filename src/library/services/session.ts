import { Service } from './service.ts';

/** The library as a whole: its settings, history and tasks. */
export class SessionService extends Service {
  readonly set = this.library.set.bind(this.library);
  readonly undoOrRedo = this.library.undoOrRedo.bind(this.library);
  readonly forgetHistory = this.library.forgetHistory.bind(this.library);
  readonly retry = this.library.stored.retry.bind(this.library.stored);
  readonly cancel = this.library.tasks.cancel.bind(this.library.tasks);
}
