// The SML driver as a host, and the NPT driver: a workstation or a terminal whose files are RSCS's and not HASP's.
import type { Card } from '../../../cards/card.js';
import { moveOf, moveOnly, type PrintLine } from '../../../cards/carriage.js';
import { decodeRemote, type RemoteDefinition, standardRemote } from '../../../gen/haspgen/lines.js';
import { foldMessage } from '../../hasp/job-log.js';
import { NEW_PAGE, pageOf, printLines } from '../../hasp/print-lines.js';
import type { Nmr } from '../../line/nje/nmr.js';
import type {
  InputStream,
  OutputFile,
  Refusal,
  RemoteLine,
  RemoteSession,
  RjeHost,
} from '../../line/rje-host.js';
import { serveLine } from '../../line/serve-line.js';
import { runCommand } from '../commands/table.js';
import { cardsOf, printLinesOf } from '../content.js';
import { wordsOf } from '../directory.js';
import type { Connection, Link } from '../link.js';
import { withoutPasswords } from '../link-definition.js';
import { showMessage } from '../messenger.js';
import type { Driver, RscsSystem } from '../system.js';
import { deviceFile } from './device-file.js';
import { isPassword } from './node.js';
import { type ReaderOwner, StationReader } from './station-reader.js';

const CONSOLE_WIDTH = 120;
const MAX_WAITING_MESSAGES = 5000;
const NAME_END = 24;
const PASSWORD_END = 32;
const TERMINALS = ['2770', '2780', '3780'] as const;

const TOP_OF_PAGE: PrintLine = { control: moveOnly(NEW_PAGE), text: new Uint8Array() };

function endsPage({ control }: PrintLine): boolean {
  const move = moveOf(control);
  return move.kind === 'skip' && move.channel === 1;
}

export class Station implements RemoteSession, Connection, ReaderOwner {
  readonly name: string;
  readonly bufferSize: number;
  readonly printerWidth: number;
  readonly printers = 1;
  readonly punches = 1;
  private hasSignOffCard = false;
  private messages: string[] = [];

  constructor(
    private readonly rscs: RscsSystem,
    readonly link: Link,
    private readonly line: RemoteLine,
    readonly definition?: RemoteDefinition,
  ) {
    ({ name: this.name, bufferSize: this.bufferSize, printerWidth: this.printerWidth } = link.definition);
  }

  get isSigningOff(): boolean {
    return this.hasSignOffCard || this.link.isDraining;
  }

  openReader(): InputStream | undefined {
    if (!this.rscs.files.isFull) return new StationReader(this.rscs, this);
    return void this.tell(this.link.message('108E', 'CANNOT TAKE A FILE -- THE SPOOL IS FULL'));
  }

  command(text: Uint8Array): void {
    this.enter(this.rscs.codePage.decode(text));
  }

  enter(text: string): void {
    const { rscs, link } = this;
    rscs.log(`DMTCMX003I LINK ${link.name} EXECUTING: ${withoutPasswords(text.trim())}`);
    for (const response of runCommand(rscs, text, { address: { node: rscs.local, user: link.name }, link }))
      this.tell(response);
  }

  signOff(): void {
    this.hasSignOffCard = true;
  }

  /** A station that never reads its console loses the oldest. */
  tell(message: string): void {
    this.messages.push(...foldMessage(message, Math.min(CONSOLE_WIDTH, this.printerWidth)));
    while (this.messages.length > MAX_WAITING_MESSAGES) this.messages.shift();
    this.line.wake();
  }

  nextMessage(): Uint8Array | undefined {
    const message = this.messages.shift();
    return message === undefined ? undefined : this.rscs.codePage.encode(message);
  }

  nextPrintFile(): OutputFile<PrintLine> | undefined {
    const { files, codePage } = this.rscs;
    if (this.line.isHardwareTerminal && this.messages.length > 0) return this.messagePage();
    const transfer = this.hasSignOffCard ? undefined : this.link.take(({ tag }) => tag.kind === 'print');
    return (
      transfer &&
      deviceFile(
        transfer,
        () => printLinesOf(files, transfer.file, codePage, this.printerWidth),
        endsPage,
        TOP_OF_PAGE,
      )
    );
  }

  nextPunchFile(): OutputFile<Card> | undefined {
    const transfer = this.hasSignOffCard ? undefined : this.link.takeCards();
    return (
      transfer &&
      deviceFile(
        transfer,
        () => cardsOf(this.rscs.files, transfer.file),
        () => true,
      )
    );
  }

  close(reason: string): void {
    if (this.link.connection !== this) return;
    for (const transfer of this.link.transfers) transfer.end();
    this.link.disconnect(reason);
  }

  post(): void {
    this.line.wake();
  }

  forward(nmr: Nmr): boolean {
    if (nmr.isCommand) return false;
    this.tell(nmr.from.node === this.rscs.local && nmr.from.user === '' ? nmr.text : showMessage(nmr));
    return true;
  }

  dropMessages(): number {
    return this.messages.splice(0).length;
  }

  hangUp(reason: string): void {
    this.line.hangUp?.(reason);
    this.close(reason);
  }

  /** A terminal has no console. */
  private messagePage(): OutputFile<PrintLine> {
    const messages = this.messages.splice(0);
    const lines = printLines(pageOf(messages, this.rscs.codePage), this.printerWidth);
    return {
      read: () => lines.next().value ?? undefined,
      complete: () => undefined,
      abort: () => void (this.messages = [...messages, ...this.messages]),
    };
  }
}

/** What a terminal says of itself on RSCS's own SIGNON card. If it names no type, the line goes by what it sends. */
function terminalOf(words: readonly string[]): RemoteDefinition | undefined {
  const terminal = TERMINALS.find((type) => words.includes(type));
  if (!terminal) return undefined;
  const bufferSize = words.map((word) => /^B(128|256|512)$/.exec(word)?.[1]).find((size) => size);
  return {
    ...decodeRemote(1, standardRemote(1)),
    terminal,
    isMultiLeaving: false,
    isBlocked: true,
    hasConsole: false,
    isTransparent: words.includes('TRSY'),
    hasSpaceCompression: words.includes('CMPR'),
    bufferSize: terminal === '2770' && bufferSize ? Number(bufferSize) : undefined,
  };
}

/** Gives undefined if the card names none of RSCS's stations, or none but `only`. */
export function signOnStation(
  rscs: RscsSystem,
  card: Card,
  line: RemoteLine,
  only?: Link,
): Station | Refusal | undefined {
  const text = rscs.codePage.decode(card).toUpperCase();
  const isHaspCard = text.startsWith('/*SIGNON ');
  const [verb, name = '', ...words] = wordsOf(isHaspCard ? text.slice(2, NAME_END) : text);
  const link = verb === 'SIGNON' ? rscs.routing.stationFor(name) : undefined;
  if (!link || (only && link !== only)) return undefined;
  const refuse = (number: string, refusal: string, isWrongPassword?: boolean): Refusal => {
    link.counts.errors++;
    rscs.log(link.message(number, `SIGN-ON REFUSED -- ${refusal}`));
    return { refusal, isWrongPassword };
  };
  const password = isHaspCard
    ? text.slice(NAME_END, PASSWORD_END).trim()
    : words.find((word) => word.startsWith('PWD='))?.slice(4);
  if (!isPassword(link.definition.expects.node, password ?? ''))
    return refuse('903E', 'invalid password', true);
  const isTerminal = link.definition.driver === 'NPT';
  if (isTerminal !== Boolean(line.isHardwareTerminal)) {
    return refuse(
      '902E',
      `${link.name} is defined as ${isTerminal ? 'a 2770, 2780 or 3780' : 'a MULTI-LEAVING workstation'}`,
    );
  }
  if (!link.isActive) return refuse('902E', `link ${link.name} is not active`);
  if (link.connection) return refuse('902E', `${link.name} is signed on to another line`);
  const station = new Station(rscs, link, line, isTerminal ? terminalOf(words) : undefined);
  if (!only) link.dialler.stop(`${link.name} has called`);
  link.connect(station, 'SIGNED ON');
  return station;
}

export const dialStation: Driver = (rscs, link, wire, ended) => {
  const host: RjeHost = {
    signOn: (card, remoteLine) =>
      signOnStation(rscs, card, remoteLine, link) ?? { refusal: `this line is for ${link.name}` },
  };
  const line = serveLine(wire, host, rscs.clock, { trace: (text) => link.tracer()?.(text) });
  void line.ended.then(ended);
  return { hangUp: (reason) => line.close(reason) };
};
