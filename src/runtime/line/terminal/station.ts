// A terminal as the host sees it: its sign-on, its reader, and which file it gets next.
import type { Card } from '../../../cards/card.js';
import { type PrintLine, printThen } from '../../../cards/carriage.js';
import { DEFAULT_CODE_PAGE } from '../../../cards/codepage.js';
import type { TerminalBlock } from '../bsc.js';
import { ALTERED_CARDS, operatorText } from '../host-line.js';
import type { InputStream, OutputFile, Refusal, RemoteLine, RemoteSession, RjeHost } from '../rje-host.js';
import { cardsIn } from './deblock.js';
import { ModelFinder } from './model.js';
import { fromMts, isMtsSignOn } from './mts-cards.js';
import type { Carriage } from './records.js';
import { Transfer } from './transfer.js';

function isSignOn(card: Card): boolean {
  return DEFAULT_CODE_PAGE.decode(card).startsWith('/*SIGNON ');
}

function noticeFile(text: string, complete: () => void): OutputFile<PrintLine> {
  const lines = [{ control: printThen({ kind: 'space', lines: 1 }), text: operatorText(text) }];
  return { read: () => lines.shift(), complete, abort: () => {} };
}

export class Station {
  /** Lasts until the line ends. The terminal is told the cause on its printer. */
  refusal?: Refusal;
  private isRefusalPrinted = false;
  private session?: RemoteSession;
  private reader?: InputStream;
  private transfer?: Transfer;
  private readonly finder = new ModelFinder();
  private readonly carriage: Carriage = {};
  private readonly notices: string[] = [];
  private isMts = false;
  private hasSentEtb = false;
  private isAfterEtb = false;
  private isAnswerDue = false;
  private hasPunched = false;
  private hasAlteredCards = false;

  constructor(
    private readonly host: RjeHost,
    private readonly line: RemoteLine,
    private readonly log: (text: string) => void,
  ) {}

  get isSignedOn(): boolean {
    return this.session !== undefined;
  }

  get isReading(): boolean {
    return this.reader !== undefined;
  }

  /** The reason to hang up once the line is idle, if there is one. */
  get farewell(): string | undefined {
    if (this.refusal) return this.isRefusalPrinted ? this.refusalText : undefined;
    const isSending = this.transfer?.hasBegun && !this.transfer.isComplete;
    return this.session?.isSigningOff && !isSending ? 'signed off' : undefined;
  }

  get refusalText(): string | undefined {
    return this.refusal && `sign-on refused: ${this.refusal.refusal}`;
  }

  /**
   * Gives whether the block may be acknowledged; every job that it ends has then been committed. Emulators end
   * each card with ETX, so that ends the file only from a terminal that has shown itself to be none of those.
   */
  read(block: TerminalBlock, isHardware: boolean): boolean {
    if (this.refusal) return false;
    this.finder.observe(block);
    const received = cardsIn(block);
    this.isAfterEtb = block.ending === 'etb';
    this.hasSentEtb ||= this.isAfterEtb;
    const cards = this.afterSignOn(received);
    if (cards.length > 0) {
      this.reader ??= this.session?.openReader(1);
      if (!this.reader) return false;
      this.isAnswerDue = true;
      this.reader.write(cards);
    }
    if (isHardware || this.hasSentEtb || received.length > 1 || block.ending === 'eot')
      this.endTransmission();
    return true;
  }

  /** EOT after ETB means that the hopper is empty, and that the file goes on in the next transmission. */
  endTransmission(): void {
    if (this.isAfterEtb) return;
    const { reader } = this;
    this.reader = undefined;
    reader?.end();
  }

  /** The file that is on its way, or else the next one. */
  output(): Transfer | undefined {
    if (this.transfer?.isComplete) this.transfer = undefined;
    return (this.transfer ??= this.nextTransfer());
  }

  close(reason: string): void {
    const { session, reader, transfer } = this;
    this.session = this.reader = this.transfer = this.carriage.channel = undefined;
    try {
      reader?.abort(reason);
      transfer?.abort();
    } finally {
      session?.close(reason);
    }
  }

  /** Takes a sign-on card from the front, and gives the cards for the reader. */
  private afterSignOn(received: readonly Card[]): readonly Card[] {
    if (received.length === 0) return received;
    if (!this.session && isMtsSignOn(received[0])) {
      this.isMts = true;
      this.finder.assume2780();
    }
    const cards = this.isMts ? received.flatMap(fromMts) : received;
    if (cards.length === 0 || (this.session && (this.reader || !isSignOn(cards[0])))) return cards;
    this.close('signed on again');
    const answer = this.host.signOn(cards[0], this.line);
    if ('refusal' in answer) this.refusal = answer;
    else this.session = answer;
    return cards.slice(1);
  }

  /** Decks go before printouts, except that the answers to a transmission come first (section 11.7). */
  private nextTransfer(): Transfer | undefined {
    const { session, refusalText } = this;
    if (refusalText) return this.printing(noticeFile(refusalText, () => (this.isRefusalPrinted = true)));
    const notice = this.notices.shift();
    if (notice) return this.printing(noticeFile(notice, () => {}));
    if (!session) return undefined;
    const print = (): Transfer | undefined => {
      const file = session.printers > 0 ? session.nextPrintFile(1) : undefined;
      return file && this.printing(file);
    };
    const answers = this.isAnswerDue ? print() : undefined;
    this.isAnswerDue = false;
    return answers ?? this.punching(session) ?? print();
  }

  private printing(file: OutputFile<PrintLine>): Transfer {
    return Transfer.ofPrintout(file, this.finder.modelOf(this.session), this.carriage, this.hasPunched);
  }

  private punching(session: RemoteSession): Transfer | undefined {
    const file = session.punches > 0 ? session.nextPunchFile(1) : undefined;
    if (!file) return undefined;
    this.hasPunched = true;
    return Transfer.ofDeck(file, this.finder.modelOf(session), () => {
      if (this.hasAlteredCards) return;
      this.hasAlteredCards = true;
      this.log(`${session.name}: ${ALTERED_CARDS}`);
      this.notices.push(ALTERED_CARDS);
    });
  }
}
