// The SML driver as a workstation: it signs on to a HASP or JES2 host, sends it jobs and files the output.
import type { Card } from '../../../cards/card.js';
import { isMoveOnly } from '../../../cards/carriage.js';
import type { LineEvent } from '../../line/events.js';
import { joined } from '../../line/nje/fields.js';
import type { Nmr } from '../../line/nje/nmr.js';
import { deviceOf } from '../../line/records.js';
import type { Wire } from '../../line/wire.js';
import { signOnCard, Workstation } from '../../line/workstation.js';
import { cardsOf } from '../content.js';
import type { Connection, Link, Transfer } from '../link.js';
import { CARDS, type DataSetDescription, LocalFile } from '../local-file.js';
import type { Driver, RscsSystem } from '../system.js';
import { DEFAULT_PRIORITY } from '../tag.js';

/** The widest printer that HASP and JES2 know, and its control character. */
const PRINTOUT: DataSetDescription = { carriage: 'machine', recordLength: 151 };
const MAX_COMMAND_LENGTH = 80;

class HostConnection implements Connection {
  private readonly workstation: Workstation;
  private readonly output = new Map<number, LocalFile>();
  private transfer?: Transfer;
  /** Who sent the last command, and is likely to want what the host's console says next. */
  private commander?: Nmr['from'];
  /** What the host has said, which may be why it does not take the sign-on. */
  private lastMessage = '';

  constructor(
    private readonly rscs: RscsSystem,
    private readonly link: Link,
    wire: Wire,
    ended: (reason: string) => void,
  ) {
    const { remote = 1, sends } = link.definition;
    this.workstation = new Workstation(wire, rscs.clock, {
      signOn: signOnCard(remote, sends.node, rscs.codePage),
      trace: (text) => link.tracer()?.(text),
      event: (event) => this.take(event),
      ended: (reason) => {
        for (const stream of this.output.keys()) this.close(stream)?.discard();
        for (const transfer of link.transfers) transfer.end();
        if (link.connection === this) link.disconnect(reason);
        ended(`${reason} ${this.lastMessage}`.trim());
      },
    });
  }

  post(): void {
    const { link, rscs, workstation } = this;
    // The host has no other way to be told to forget a job that it is reading.
    if (this.transfer?.disposition) return workstation.hangUp('the operator stopped the file');
    if (this.transfer) return;
    if (link.isDraining && this.output.size === 0) return workstation.signOff();
    rscs.guarded(() => {
      const transfer = (this.transfer = link.takeCards());
      if (transfer) workstation.read(this.cards(transfer));
    });
  }

  forward({ isCommand, from, text }: Nmr): boolean {
    if (!isCommand || text.length > MAX_COMMAND_LENGTH) return false;
    this.commander = from;
    this.workstation.command(this.rscs.codePage.encode(text));
    return true;
  }

  dropMessages(): number {
    return 0;
  }

  hangUp(reason: string): void {
    this.workstation.hangUp(reason);
  }

  private *cards(transfer: Transfer): Generator<Card, void> {
    const cards = cardsOf(this.rscs.files, transfer.file);
    for (let card = transfer.read(cards); card; card = transfer.read(cards)) yield card;
  }

  private take(event: LineEvent): void {
    const { link } = this;
    switch (event.kind) {
      case 'signedOn':
        return link.connect(this, `SIGNED ON AS REMOTE${link.definition.remote}`);
      case 'message':
        return this.showMessage(this.rscs.codePage.decode(event.text).trimEnd());
      case 'print': {
        const { control, text } = event.line;
        return this.fileOn(event.stream).write(
          joined([Uint8Array.of(control), isMoveOnly(control) ? new Uint8Array() : text]),
        );
      }
      case 'punch':
        return this.fileOn(event.stream).write(event.card);
      case 'request':
      case 'abort':
        return this.close(event.stream)?.discard();
      case 'end':
        return this.end(event.stream);
      default:
    }
  }

  private showMessage(text: string): void {
    const { rscs, link, commander } = this;
    if (link.connection !== this) return void (this.lastMessage = `(${text})`);
    const message = `DMTSML170I FROM ${link.name}: ${text}`;
    rscs.log(message);
    if (commander && (commander.node !== rscs.local || commander.user !== ''))
      rscs.messenger.notify(commander, message);
  }

  /** The output is on the disk before its end is acknowledged. */
  private end(stream: number): void {
    if (deviceOf(stream) === 'reader') {
      this.transfer?.sent();
      this.transfer = undefined;
    } else {
      this.output.get(stream)?.commit();
      this.close(stream);
    }
    this.rscs.traffic.post();
  }

  private fileOn(stream: number): LocalFile {
    const open = this.output.get(stream);
    if (open) return open;
    const { rscs, link } = this;
    const kind = deviceOf(stream) === 'printer' ? 'print' : 'punch';
    const { node, user } = link.definition.output;
    const addresses = { from: { node: link.name, user: '' }, to: { node: node || rscs.local, user } };
    const file = new LocalFile(
      rscs,
      { kind, ...addresses, name: link.name, type: 'OUTPUT', spoolClass: 'A', priority: DEFAULT_PRIORITY },
      link,
    );
    this.output.set(stream, file);
    link.receiving++;
    file.startDataSet(kind === 'print' ? PRINTOUT : CARDS);
    return file;
  }

  private close(stream: number): LocalFile | undefined {
    const file = this.output.get(stream);
    if (this.output.delete(stream)) this.link.receiving--;
    return file;
  }
}

export const dialHost: Driver = (rscs, link, wire, ended) => new HostConnection(rscs, link, wire, ended);
