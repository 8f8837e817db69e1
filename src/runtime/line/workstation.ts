// A MULTI-LEAVING workstation with one reader, a console, and any printer or punch that the host asks for.
import { type Card, CARD_COLUMNS } from '../../cards/card.js';
import { type CodePage, DEFAULT_CODE_PAGE } from '../../cards/codepage.js';
import type { Scheduler } from '../clock/scheduler.js';
import { BlockPacker, DEFAULT_BUFFER_SIZE } from './block.js';
import { eventsOf, type LineEvent, showsSignOnAccepted } from './events.js';
import { Link, type LinkUser } from './link.js';
import { dataRecord, deviceOf, encodeRecord, type LineRecord, PLAIN_SRCB, streamOf } from './records.js';
import type { Outgoing } from './sent-blocks.js';
import type { LineOptions } from './transceiver.js';
import type { Wire } from './wire.js';

const READER = streamOf('reader');
const NAME_COLUMN = 16;
const PASSWORD_COLUMN = 25;

export function signOnCard(remote: number, password = '', codePage: CodePage = DEFAULT_CODE_PAGE): Card {
  const named = `${'/*SIGNON'.padEnd(NAME_COLUMN - 1)}REMOTE${remote}`;
  return codePage.encode(named.padEnd(PASSWORD_COLUMN - 1) + password, CARD_COLUMNS);
}

export interface WorkstationOptions extends LineOptions {
  readonly signOn: Card;
  /** Runs before the block is acknowledged. If it throws, the line ends with that message and no answer. */
  readonly event: (event: LineEvent) => void;
  readonly ended: (reason: string) => void;
}

interface ReaderFile {
  readonly packer: BlockPacker;
  state: 'waiting' | 'requested' | 'sending';
}

export class Workstation implements LinkUser {
  private readonly link: Link;
  private state: 'new' | 'signingOn' | 'signedOn' | 'signingOff' = 'new';
  private readonly files: ReaderFile[] = [];
  /** Each goes in a block of its own. */
  private readonly commands: LineRecord[] = [];
  private readonly streamsToGrant = new Set<number>();

  constructor(
    wire: Wire,
    scheduler: Scheduler,
    private readonly options: WorkstationOptions,
  ) {
    this.link = new Link(wire, scheduler, 'workstation', this, options);
    this.link.start();
  }

  /** Sends the cards as one file, after those that are already waiting. */
  read(cards: Iterable<Card>): void {
    const hopper = cards[Symbol.iterator]();
    const packer = new BlockPacker(() => {
      const next = hopper.next();
      if (next.done) return undefined;
      const card = next.value;
      this.options.event({ kind: 'read', stream: READER, card });
      return dataRecord(READER, PLAIN_SRCB, card);
    });
    this.files.push({ packer, state: 'waiting' });
    this.link.wake();
  }

  command(text: Uint8Array): void {
    this.commands.push(dataRecord(streamOf('command'), PLAIN_SRCB, text));
    this.link.wake();
  }

  /** Signs off in the next turn. The host keeps whatever output is not complete by then. */
  signOff(): void {
    this.state = 'signingOff';
    this.link.wake();
  }

  hangUp(reason: string): void {
    this.link.end(reason);
  }

  received(records: readonly LineRecord[]): void {
    const { event } = this.options;
    if (this.state === 'signingOn' && showsSignOnAccepted(records)) {
      this.state = 'signedOn';
      event({ kind: 'signedOn' });
    }
    if (records.length === 0) event({ kind: 'idle' });
    for (const record of records) {
      for (const happening of eventsOf(record)) event(happening);
      if (record.kind === 'signOff') return this.link.end('the host signed the workstation off');
      if (record.kind === 'request') this.streamsToGrant.add(record.stream);
      if (!('stream' in record) || record.stream !== READER || this.files.length === 0) continue;
      if (record.kind === 'grant') this.files[0].state = 'sending';
      if (record.kind === 'refuse') return this.link.end('the host refused the card reader');
    }
  }

  nextBlock(): Outgoing | undefined {
    if (this.state === 'new') {
      this.state = 'signingOn';
      return { records: encodeRecord({ kind: 'signOn', card: this.options.signOn }), purpose: 'signOn' };
    }
    if (this.state === 'signingOff') {
      return { records: encodeRecord({ kind: 'signOff', text: new Uint8Array() }), purpose: 'signOff' };
    }
    if (this.state === 'signingOn') return undefined;
    for (const stream of this.streamsToGrant) {
      this.streamsToGrant.delete(stream);
      const device = deviceOf(stream);
      return this.control(device === 'printer' || device === 'punch' ? 'grant' : 'refuse', stream);
    }
    const command = this.link.allows(streamOf('command')) ? this.commands.shift() : undefined;
    return command ? { records: encodeRecord(command) } : this.nextReaderBlock();
  }

  interrupted(): void {
    this.link.end('the host lost a block, and has discarded the job that it was reading');
  }

  ended(reason: string): void {
    this.options.ended(reason);
  }

  private control(kind: 'request' | 'grant' | 'refuse', stream: number): Outgoing {
    this.options.event({ kind, stream });
    return { records: encodeRecord({ kind, stream }) };
  }

  private nextReaderBlock(): Outgoing | undefined {
    const file = this.files.at(0);
    if (file?.state === 'waiting') {
      file.state = 'requested';
      return this.control('request', READER);
    }
    if (file?.state !== 'sending' || !this.link.allows(READER)) return undefined;
    const records = file.packer.pack(DEFAULT_BUFFER_SIZE);
    if (records) return { records };
    this.files.shift();
    const end = { kind: 'end', stream: READER } as const;
    return { records: encodeRecord(end), acknowledged: () => this.options.event(end) };
  }
}
