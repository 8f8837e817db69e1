// The messages that wait to go to a remote that is signed on, for its console or its printer.
import { foldMessage } from './job-log.js';
import { routeTo } from './remotes.js';
import { describeFailure, type HaspSystem } from './system.js';

const CONSOLE_WIDTH = 120;
/** Room for $DN of a full queue. A remote that never takes its messages loses the oldest. */
const MAX_WAITING = 25_000;

/** Only news is kept for a later session, and only a receipt can wait for a printout to go with. */
export type MessageKind = 'news' | 'response' | 'receipt';

export interface Message {
  readonly text: string;
  readonly kind: MessageKind;
  /** Its place on the spool, if it has one. */
  readonly id?: number;
}

/** A message that cannot be kept is no reason to fail whatever it is about. */
export function keepMessages(system: HaspSystem, remote: number, texts: readonly string[]): void {
  if (!system.settings.keepsMessages || texts.length === 0) return;
  try {
    system.spool.messages.keep(
      routeTo(remote).user,
      texts.flatMap((text) => foldMessage(text, CONSOLE_WIDTH)),
    );
  } catch (error) {
    system.log(describeFailure(error));
  }
}

export class RemoteConsole {
  private waiting: Message[];

  constructor(
    private readonly system: HaspSystem,
    private readonly remote: number,
    private readonly width: number = CONSOLE_WIDTH,
  ) {
    const kept = system.spool.messages.waitingFor(routeTo(remote).user);
    this.waiting = kept.flatMap(({ id, text }) =>
      this.fold(text).map((part) => ({ id, text: part, kind: 'news' })),
    );
  }

  get isUrgent(): boolean {
    return this.waiting.some(({ kind }) => kind !== 'receipt');
  }

  add(message: string, kind: MessageKind): void {
    for (const text of this.fold(message)) this.waiting.push({ text, kind });
    while (this.waiting.length > MAX_WAITING) this.waiting.shift();
  }

  take(count: number = Infinity): Message[] {
    return this.waiting.splice(0, count);
  }

  delivered(messages: readonly Message[]): void {
    for (const { id } of messages) if (id !== undefined) this.system.spool.messages.delete(id);
  }

  putBack(messages: readonly Message[]): void {
    this.waiting = [...messages, ...this.waiting];
  }

  close(): void {
    const news = this.take().filter(({ kind, id }) => kind === 'news' && id === undefined);
    keepMessages(
      this.system,
      this.remote,
      news.map(({ text }) => text),
    );
  }

  private fold(message: string): string[] {
    return foldMessage(message, Math.min(this.width, CONSOLE_WIDTH));
  }
}
