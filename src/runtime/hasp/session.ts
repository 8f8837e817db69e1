// A remote from sign-on to disconnection: its readers, printers, punches and console.
import type { Card } from '../../cards/card.js';
import type { PrintLine } from '../../cards/carriage.js';
import type { LineDefinition, RemoteDefinition } from '../../gen/haspgen/lines.js';
import type { InputStream, OutputFile, RemoteLine, RemoteSession } from '../line/rje-host.js';
import type { OutputKind, Route } from '../spool/model.js';
import { Authority, type DeviceGroup, type Line, type OutputDevice } from './devices.js';
import { InputService, type ReaderOwner } from './input-service.js';
import { OutputTask } from './output-task.js';
import { pageOf, type PrinterAction, printLines, trainTranslation } from './print-lines.js';
import { type MessageKind, RemoteConsole } from './remote-console.js';
import { MAX_UNITS, routeTo } from './remotes.js';
import type { RemoteSettings } from './settings.js';
import { announce, type HaspSystem, noteIfDrained, SPOOL_FULL } from './system.js';
import type { LineWork } from './work.js';

function* inTurn<Item>(...lists: Iterable<Item>[]): Generator<Item, void> {
  for (const list of lists) yield* list;
}

export class Session implements RemoteSession, ReaderOwner, LineWork {
  readonly remote: number;
  readonly name: string;
  readonly routes: Readonly<Record<OutputKind, Route>>;
  readonly bufferSize: number;
  readonly printerWidth: number;
  readonly definition?: RemoteDefinition;
  readonly lineDefinition: LineDefinition;
  readonly printers: number;
  readonly punches: number;
  isSigningOff = false;
  private readonly devices: DeviceGroup;
  private readonly hasConsole: boolean;
  private readonly console: RemoteConsole;
  private readonly translation?: Uint8Array;
  private readonly files = new Map<OutputDevice, OutputFile<unknown>>();
  private isClosed = false;

  constructor(
    private readonly system: HaspSystem,
    settings: RemoteSettings,
    readonly line: Line,
    readonly driver: RemoteLine,
  ) {
    ({ number: this.remote, bufferSize: this.bufferSize, printerWidth: this.printerWidth } = settings);
    this.definition = settings.definition;
    this.lineDefinition = line.definition;
    this.name = routeTo(this.remote).user;
    this.routes = { print: routeTo(settings.printRoute), punch: routeTo(settings.punchRoute) };
    this.printers = this.punches = driver.isHardwareTerminal ? 1 : MAX_UNITS;
    this.devices = system.devices.groups[this.remote];
    // The RMTnn of a hardware terminal says nothing about the console of a workstation that takes its place.
    this.hasConsole =
      !driver.isHardwareTerminal && (!this.definition?.isMultiLeaving || this.definition.hasConsole);
    this.console = new RemoteConsole(system, this.remote, this.hasConsole ? undefined : this.printerWidth);
    this.translation = system.settings.translatesPrint ? trainTranslation(system.codePage) : undefined;
  }

  openReader(unit: number): InputStream | undefined {
    const { system } = this;
    const reader = unit > 0 ? this.devices.reader.at(unit - 1) : undefined;
    if (this.isClosed || !reader) return undefined;
    reader.input?.abort('the reader was started again');
    if (!reader.isStarted) return void this.respond(`${reader.name} IS ${reader.status}`);
    // A refusal can still be explained. Once cards are on their way, the line can only be dropped.
    const isFull = system.spool.isFull || system.spool.jobCount >= system.settings.maxJobs;
    // A terminal's commands come as cards too, and one of them may be what makes room.
    if (isFull && !this.driver.isHardwareTerminal) return void announce(system, SPOOL_FULL, this.remote);
    return new InputService(system, this, reader);
  }

  command(text: Uint8Array): void {
    const { system, remote } = this;
    const source = { remote, authority: Authority.all, isReader: false };
    for (const response of system.enterCommand(system.codePage.decode(text), source, `RM${remote}.CON`)) {
      this.respond(response);
    }
  }

  signOff(): void {
    this.isSigningOff = true;
  }

  tell(message: string, canWait: boolean = false): void {
    this.send(message, canWait ? 'receipt' : 'news');
  }

  respond(response: string): void {
    this.send(response, 'response');
  }

  nextMessage(): Uint8Array | undefined {
    const messages = this.hasConsole ? this.console.take(1) : [];
    this.console.delivered(messages);
    return messages.map(({ text }) => this.system.codePage.encode(text)).at(0);
  }

  /** A remote with no console gets its messages as a page in front of a job, or else as a file of their own. */
  nextPrintFile(unit: number): OutputFile<PrintLine> | undefined {
    const { system } = this;
    const device = this.idleDevice('print', unit);
    if (!device) return undefined;
    const task = OutputTask.readyOn(system, device);
    const printsMessages =
      !this.hasConsole && system.settings.keepsMessages && unit === 1 && device.hasSeparators;
    const hasRoom = task ? device.forms === '' : printsMessages && !device.isHalted && this.console.isUrgent;
    const messages = printsMessages && hasRoom ? this.console.take() : [];
    if (!task && messages.length === 0) return undefined;
    const page = pageOf(
      messages.map(({ text }) => text),
      system.codePage,
    );
    const actions = inTurn<PrinterAction>(page, task?.printout() ?? []);
    return this.openFile(device, printLines(actions, this.printerWidth, this.translation), task, (isWhole) =>
      isWhole ? this.console.delivered(messages) : this.console.putBack(messages),
    );
  }

  nextPunchFile(unit: number): OutputFile<Card> | undefined {
    const device = this.idleDevice('punch', unit);
    const task = device && OutputTask.readyOn(this.system, device);
    return task && this.openFile(task.device, task.deck(), task);
  }

  /** $E for the line. */
  hangUp(reason: string): void {
    if (this.driver.hangUp) return this.driver.hangUp(reason);
    this.signOff();
    this.driver.wake();
  }

  close(reason: string): void {
    if (this.isClosed) return;
    const { system, devices, line } = this;
    this.isClosed = true;
    try {
      for (const { input } of devices.reader) input?.abort(reason);
      for (const file of this.files.values()) file.abort();
      for (const { task } of [...devices.print, ...devices.punch]) task?.abort();
    } finally {
      line.session = undefined;
    }
    this.console.close();
    system.log(`${this.name} DISCONNECTED -- ${reason}`);
    noteIfDrained(system, line);
  }

  private send(message: string, kind: MessageKind): void {
    this.console.add(message, kind);
    this.driver.wake();
  }

  private idleDevice(kind: OutputKind, unit: number): OutputDevice | undefined {
    const device = unit > 0 ? this.devices[kind].at(unit - 1) : undefined;
    return this.isClosed || !device || this.files.has(device) ? undefined : device;
  }

  /** The output stays on the spool until the file is complete. */
  private openFile<Item>(
    device: OutputDevice,
    records: Iterator<Item, void>,
    task: OutputTask | undefined,
    ended?: (isWhole: boolean) => void,
  ): OutputFile<Item> {
    const end = (isWhole: boolean): void => {
      if (this.files.get(device) !== file) return;
      this.files.delete(device);
      ended?.(isWhole);
      if (isWhole) task?.fileEnded();
      else task?.abort();
    };
    const file: OutputFile<Item> = {
      read: () => records.next().value ?? undefined,
      complete: () => end(true),
      abort: () => end(false),
    };
    this.files.set(device, file);
    return file;
  }
}
