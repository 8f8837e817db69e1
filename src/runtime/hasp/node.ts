// A HASP system: it joins the spool to the readers, the initiators, the printers and punches, and the consoles.
import type { Card } from '../../cards/card.js';
import { counted } from '../../diagnostics/format.js';
import type { JobExecutor } from '../jobs/step.js';
import type { InputStream, Refusal, RemoteLine, RemoteSession, RjeHost } from '../line/rje-host.js';
import type { Spool } from '../spool/spool.js';
import { runCommand, withoutPasswords } from './commands/table.js';
import { Console } from './console.js';
import { Authority, Devices } from './devices.js';
import { ExecutionService } from './execution-service.js';
import { Families } from './families.js';
import { Initiator } from './initiator.js';
import { InputService, type ReaderOwner } from './input-service.js';
import { LocalOutput } from './local-output.js';
import type { Network } from './network.js';
import { keepMessages } from './remote-console.js';
import { DEFAULT_REMOTE, LOCAL, type RemoteConfiguration, routeTo } from './remotes.js';
import { type HaspSettings, openSettings } from './settings.js';
import { signOn } from './sign-on.js';
import { type NodeSnapshot, snapshotOf } from './snapshot.js';
import { type CommandSource, HaspResources, type HaspSystem } from './system.js';

const AGING_CHECK_MILLISECONDS = 1000;
const CENTRAL_CONSOLE: CommandSource = { remote: LOCAL, authority: Authority.all, isReader: false };

/** The node closes the spool and the executors when it is closed. */
export interface HaspNodeOptions extends HaspResources, Partial<RemoteConfiguration> {
  /** Makes one for each initiator. Given a single executor, the node has a single initiator. */
  readonly executor: JobExecutor | (() => JobExecutor);
  /** Takes each message for the central console. */
  readonly log: (message: string) => void;
  /** Without them, the node is open to all remotes, configured as these options say. */
  readonly settings?: HaspSettings;
  /** Without one, the node has no printer or punch of its own. */
  readonly outputFolder?: string;
  /** Called for $P HASP. */
  readonly withdraw?: () => void;
}

class System extends HaspResources implements HaspSystem {
  readonly settings: HaspSettings;
  readonly devices: Devices;
  readonly execution: ExecutionService;
  readonly console: Console;
  readonly families = new Families();
  readonly purging = new Set<number>();
  network?: Network;
  isDrained = false;
  private readonly localOutput?: LocalOutput;
  private agedAt = -Infinity;
  private isClosed = false;

  constructor(private readonly options: HaspNodeOptions) {
    super(options);
    const { executor, clock, outputFolder, settings = openSettings(options) } = options;
    const hasLocalOutput = clock !== undefined && outputFolder !== undefined;
    const localDevices = hasLocalOutput
      ? settings.localDevices
      : { ...settings.localDevices, print: 0, punch: 0 };
    this.settings = { ...settings, localDevices };
    this.console = new Console(options.log, this.now);
    this.devices = new Devices(this.settings, this.spool);
    this.execution = new ExecutionService(
      this,
      typeof executor === 'function'
        ? settings.initiators.map((initiator) => new Initiator(initiator, executor()))
        : [new Initiator(settings.initiators[0], executor)],
    );
    if (hasLocalOutput) this.localOutput = new LocalOutput(this, outputFolder, clock);
  }

  log(message: string): void {
    this.console.write(message);
  }

  tellRemote(remote: number, message: string): void {
    const session = this.devices.sessionOf(remote);
    if (session) session.tell(message);
    else keepMessages(this, remote, [message]);
  }

  enterCommand(text: string, source: CommandSource, device?: string): string[] {
    if (text.trim() === '') return [];
    if (device) this.log(`${device} ${withoutPasswords(text.trim())}`);
    const responses = runCommand(text, this, source);
    this.post();
    return responses;
  }

  age(): void {
    const { aging } = this.settings;
    const now = aging ? this.now().getTime() : 0;
    if (!aging || Math.abs(now - this.agedAt) < AGING_CHECK_MILLISECONDS) return;
    this.agedAt = now;
    this.spool.age(now, aging);
  }

  post(): void {
    if (this.isClosed) return;
    this.execution.dispatch();
    this.localOutput?.wake();
    this.network?.post();
    const routes = this.spool.outputs.routes();
    for (const { session } of this.devices.lines)
      if (session && routes.has(session.name)) session.driver.wake();
  }

  punchAccountingCard(card: Card): void {
    this.localOutput?.punchAccountingCard(card);
  }

  withdraw(): void {
    this.options.withdraw?.();
  }

  close(): void {
    if (this.isClosed) return;
    const reason = 'the node is stopping';
    this.isClosed = true;
    this.execution.close();
    try {
      this.network?.stop();
      this.localOutput?.close();
      for (const { session } of this.devices.lines) session?.close(reason);
      for (const { input } of this.devices.readers) input?.abort(reason);
    } finally {
      this.spool.close();
    }
  }
}

export class HaspNode implements RjeHost {
  private readonly system: System;

  /** Jobs that the spool already holds start to run at once. */
  constructor(options: HaspNodeOptions) {
    const system = (this.system = new System(options));
    const { jobCount } = system.spool;
    if (jobCount > 0) system.log(`WARM START -- ${counted(jobCount, 'job').toUpperCase()} ON THE SPOOL`);
    for (const { id } of system.spool.jobsToRun()) system.execution.admit(id);
    system.post();
  }

  get spool(): Spool {
    return this.system.spool;
  }

  get console(): Console {
    return this.system.console;
  }

  /** &MLBFSIZ, which is the same for all remotes. */
  get bufferSize(): number {
    return (this.system.settings.remotes.at(0) ?? DEFAULT_REMOTE).bufferSize;
  }

  signOn(card: Card, line: RemoteLine): RemoteSession | Refusal {
    return signOn(this.system, card, line);
  }

  /** The network is stopped when the node is closed. */
  joinNetwork(join: (system: HaspSystem) => Network): void {
    this.system.network = join(this.system);
  }

  /** A command of the central operator, for HASP or for the network. Gives the responses. */
  command(text: string): string[] {
    return this.system.network?.command(text) ?? this.system.enterCommand(text, CENTRAL_CONSOLE, 'CON1');
  }

  /** `tell` takes the receipts, the complaints and the responses to command cards. */
  openLocalReader(
    tell: (message: string) => void,
    deleted?: ReaderOwner['deleted'],
  ): InputStream | 'busy' | 'drained' {
    const readers = this.system.devices.groups[LOCAL].reader;
    const reader = readers.find(({ status }) => status === 'INACTIVE');
    if (!reader) return readers.every(({ isDrained }) => isDrained) ? 'drained' : 'busy';
    const routes = { print: routeTo(LOCAL), punch: routeTo(LOCAL) };
    return new InputService(this.system, { remote: LOCAL, routes, tell, respond: tell, deleted }, reader);
  }

  snapshot(): NodeSnapshot {
    return snapshotOf(this.system);
  }

  /** Work in progress stays on the spool for the next start. */
  close(): void {
    this.system.close();
  }
}
