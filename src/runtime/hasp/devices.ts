// Readers, printers, punches and lines, as the operator has set them (section 11.1, part 1.7).
import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import type { LineDefinition } from '../../gen/haspgen/lines.js';
import type { OutputKind } from '../spool/model.js';
import type { FormsMode } from '../spool/outputs.js';
import type { Spool } from '../spool/spool.js';
import { LOCAL, MAX_UNITS } from './remotes.js';
import type { HaspSettings } from './settings.js';
import type { LineWork, OutputWork, ReaderWork } from './work.js';

export type Status = 'ACTIVE' | 'INACTIVE' | 'DRAINING' | 'DRAINED' | 'HALTED';

/** The groups of commands that a console or a reader may enter. Anyone may display. */
export const Authority = { display: 0, system: 1, device: 2, job: 4, all: 7 } as const;

/** A device or an initiator. */
export abstract class Unit {
  isDrained = false;
  isHalted = false;

  constructor(readonly name: string) {}

  abstract get isActive(): boolean;

  get isStarted(): boolean {
    return !this.isDrained && !this.isHalted;
  }

  get status(): Status {
    if (this.isHalted) return 'HALTED';
    if (this.isActive) return this.isDrained ? 'DRAINING' : 'ACTIVE';
    return this.isDrained ? 'DRAINED' : 'INACTIVE';
  }
}

export class Reader extends Unit {
  readonly kind = 'reader';
  input?: ReaderWork;
  holdsJobs = false;
  authority: number = Authority.all;

  constructor(
    name: string,
    readonly remote: number,
    /** False for a remote's further units, which are shown only once they are used. */
    public isListed: boolean = true,
  ) {
    super(name);
  }

  get isActive(): boolean {
    return this.input !== undefined;
  }
}

export class OutputDevice extends Unit {
  task?: OutputWork;
  mode: FormsMode = 'standard';
  forms = '';
  hasSeparators = true;
  isSingleSpacing = false;

  constructor(
    name: string,
    readonly remote: number,
    readonly kind: OutputKind,
    /** One of a remote's further units, which it has only while the operator has them started. */
    readonly isOptional: boolean = false,
  ) {
    super(name);
  }

  get isActive(): boolean {
    return this.task !== undefined;
  }

  get isListed(): boolean {
    return !this.isOptional || this.status !== 'DRAINED';
  }
}

function digest(salt: string, password: string): Buffer {
  return createHash('sha256')
    .update(salt + password)
    .digest();
}

export class Line extends Unit {
  readonly kind = 'line';
  /** Only the central operator controls a line. */
  readonly remote = LOCAL;
  session?: LineWork;

  constructor(
    readonly definition: LineDefinition,
    private readonly spool: Spool,
  ) {
    super(`LINE${definition.number}`);
  }

  get isActive(): boolean {
    return this.session !== undefined;
  }

  get hasPassword(): boolean {
    return this.spool.setting(this.settingName) !== undefined;
  }

  /** It is kept on the spool, since a restart must not open the line to all. */
  setPassword(password: string): void {
    const salt = randomBytes(8).toString('hex');
    const value = password === '' ? undefined : `${salt} ${digest(salt, password).toString('hex')}`;
    this.spool.setSetting(this.settingName, value);
  }

  isPassword(password: string): boolean {
    const [salt, expected] = this.spool.setting(this.settingName)?.split(' ') ?? [];
    return expected !== undefined && timingSafeEqual(digest(salt, password), Buffer.from(expected, 'hex'));
  }

  private get settingName(): string {
    return `password ${this.name}`;
  }
}

export type Device = Reader | OutputDevice | Line;

/** The devices at one remote, or at the node itself. Unit n is at index n - 1. */
export interface DeviceGroup {
  readonly reader: readonly Reader[];
  readonly print: readonly OutputDevice[];
  readonly punch: readonly OutputDevice[];
}

const ABBREVIATIONS: Readonly<Record<string, string>> = {
  RDR: 'READER',
  RDI: 'INTRDR',
  PRT: 'PRINTER',
  PRINTR: 'PRINTER',
  PUN: 'PUNCH',
  LNE: 'LINE',
  LN: 'LINE',
};

function units<Item>(count: number, make: (unit: number) => Item): Item[] {
  return Array.from({ length: count }, (_, index) => make(index + 1));
}

export class Devices {
  readonly lines: readonly Line[];
  readonly internalReader = new Reader('INTRDR1', LOCAL);
  /** By route code. */
  readonly groups: readonly DeviceGroup[];
  readonly readers: readonly Reader[];
  /** The printers and punches that have a job. */
  readonly tasks = new Set<OutputWork>();
  private readonly byName: ReadonlyMap<string, Device>;

  constructor(
    { lines, remotes, localDevices, waitsForForms }: HaspSettings,
    private readonly spool: Spool,
  ) {
    this.lines = lines.map((definition) => new Line(definition, spool));
    const local = {
      reader: units(localDevices.reader, (unit) => new Reader(`READER${unit}`, LOCAL)),
      print: units(localDevices.print, (unit) => new OutputDevice(`PRINTER${unit}`, LOCAL, 'print')),
      punch: units(localDevices.punch, (unit) => new OutputDevice(`PUNCH${unit}`, LOCAL, 'punch')),
    };
    const remote = remotes.map(({ number, printers, punches }) => ({
      reader: units(MAX_UNITS, (unit) => new Reader(`RM${number}.RD${unit}`, number, unit === 1)),
      print: units(
        MAX_UNITS,
        (unit) => new OutputDevice(`RM${number}.PR${unit}`, number, 'print', unit > printers),
      ),
      punch: units(
        MAX_UNITS,
        (unit) => new OutputDevice(`RM${number}.PU${unit}`, number, 'punch', unit > punches),
      ),
    }));
    this.groups = [local, ...remote];
    this.readers = [this.internalReader, ...this.groups.flatMap(({ reader }) => reader)];
    const outputDevices = this.groups.flatMap(({ print, punch }) => [...print, ...punch]);
    for (const device of outputDevices) {
      device.isDrained = device.isOptional && spool.setting(`started ${device.name}`) === undefined;
      if (device.remote === LOCAL || !waitsForForms) device.mode = 'any';
    }
    this.byName = new Map(
      [...this.lines, ...this.readers, ...outputDevices].map((device) => [device.name, device]),
    );
  }

  /** By its full name or an abbreviation. */
  named(name: string): Device | undefined {
    const [, stem = '', number] = /^([A-Z]+)(\d{1,2})$/.exec(name) ?? [];
    return this.byName.get(stem ? `${ABBREVIATIONS[stem] ?? stem}${Number(number)}` : name);
  }

  /** What $DU and $D RM show. */
  listedAt(remote: number): Device[] {
    const { reader, print, punch } = this.groups[remote];
    const internal = remote === LOCAL ? [this.internalReader] : [];
    return [...reader, ...internal, ...print, ...punch].filter(({ isListed }) => isListed);
  }

  /** Which of its further units a remote has is remembered over a restart. */
  setDrained(device: Device, isDrained: boolean): void {
    if (device instanceof OutputDevice && device.isOptional) {
      this.spool.setSetting(`started ${device.name}`, isDrained ? undefined : 'yes');
    }
    device.isDrained = isDrained;
  }

  /** The line that a remote is signed on to. */
  lineOf(remote: number): Line | undefined {
    return this.lines.find(({ session }) => session?.remote === remote);
  }

  sessionOf(remote: number): LineWork | undefined {
    return this.lineOf(remote)?.session;
  }
}
