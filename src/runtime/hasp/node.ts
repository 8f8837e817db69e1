// A HASP system as its lines see it. It signs remotes on, and joins their sessions to the spool and the initiator.
import type { Card } from '../../cards/card.js';
import type { CodePage } from '../../cards/codepage.js';
import { counted, printable } from '../../diagnostics/format.js';
import type { JobExecutor } from '../jobs/step.js';
import type { RemoteLine, RemoteSession, RjeHost } from '../line/rje-host.js';
import type { Spool } from '../spool/spool.js';
import { Initiator } from './initiator.js';
import {
  DEFAULT_REMOTE,
  MAX_REMOTE,
  type RemoteConfiguration,
  remoteNumbered,
  routeCode,
} from './remotes.js';
import { Session } from './session.js';
import { Activity, type HaspSystem } from './system.js';

/** The password follows, and is never shown. */
const SIGN_ON_NAME_END = 24;

export interface HaspNodeOptions extends Partial<RemoteConfiguration> {
  /** The node closes the spool and the executor when it is closed. */
  readonly spool: Spool;
  readonly executor: JobExecutor;
  readonly codePage: CodePage;
  readonly now: () => Date;
  /** Takes each message for the central console. */
  readonly log: (message: string) => void;
}

export class HaspNode implements RjeHost {
  private readonly system: HaspSystem;
  private readonly initiator: Initiator;
  private readonly remotes: RemoteConfiguration;
  private readonly sessions = new Map<number, Session>();
  private readonly linesInUse = new Set<number>();

  /** Jobs that the spool already holds start to run at once. */
  constructor(options: HaspNodeOptions) {
    const { spool, executor, codePage, now } = options;
    this.remotes = {
      bufferSize: options.bufferSize ?? DEFAULT_REMOTE.bufferSize,
      printers: options.printers ?? DEFAULT_REMOTE.printers,
      punches: options.punches ?? DEFAULT_REMOTE.punches,
      printerWidth: options.printerWidth ?? DEFAULT_REMOTE.printerWidth,
    };
    this.system = {
      spool,
      codePage,
      now,
      activity: new Activity(),
      log: (message) => options.log(printable(message)),
      tellRemote: (remote, message) => this.sessions.get(remote)?.tell(message),
      post: () => this.initiator.post(),
    };
    this.initiator = new Initiator(this.system, executor, (outputs) => {
      for (const { route } of outputs) this.sessions.get(routeCode(route))?.line.wake();
    });
    const { jobCount } = spool;
    if (jobCount > 0) this.system.log(`WARM START -- ${counted(jobCount, 'job').toUpperCase()} ON THE SPOOL`);
    this.initiator.post();
  }

  signOn(card: Card, line: RemoteLine): RemoteSession | { readonly refusal: string } {
    const { log, codePage } = this.system;
    let lineNumber = 1;
    while (this.linesInUse.has(lineNumber)) lineNumber++;
    const refuse = (refusal: string): { refusal: string } => {
      log(`LINE${lineNumber} -- INVALID SIGNON`);
      return { refusal };
    };
    const name = /^\/\*SIGNON +([^ ]+)/.exec(codePage.decode(card.subarray(0, SIGN_ON_NAME_END)))?.[1];
    if (name === undefined) return refuse('expected /*SIGNON with the name of a remote in column 16');
    const remote = remoteNumbered(name);
    if (!remote) return refuse(`${printable(name)} is not one of REMOTE1 to REMOTE${MAX_REMOTE}`);
    if (this.sessions.has(remote)) return refuse(`REMOTE${remote} is signed on to another line`);

    const session = new Session(this.system, remote, this.remotes, line, (reason) => {
      this.sessions.delete(remote);
      this.linesInUse.delete(lineNumber);
      log(`${session.name} DISCONNECTED -- ${reason}`);
    });
    this.sessions.set(remote, session);
    this.linesInUse.add(lineNumber);
    log(`${session.name} STARTED ON LINE${lineNumber}`);
    this.initiator.post();
    return session;
  }

  /** Work in progress stays on the spool for the next start. */
  close(): void {
    this.initiator.close();
    for (const session of this.sessions.values()) session.close('the node is stopping');
    this.system.spool.close();
  }
}
