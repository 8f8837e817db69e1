// One machine from PROGRAM LOAD until the next, with its operator, at the pace that the page has chosen.
import type { Card, PunchedCard } from '../../cards/card.js';
import type { Deck } from '../../cards/deck.js';
import { InputError } from '../../diagnostics/diagnostic.js';
import { counted } from '../../diagnostics/format.js';
import { MILLISECOND, SECOND } from '../../runtime/clock/scheduler.js';
import { packagePath, readFile } from '../../runtime/files/files.js';
import type { Wire } from '../../runtime/line/wire.js';
import type { Computer } from '../../runtime/machine/machine.js';
import type { Verdict } from '../../runtime/operator/operator.js';
import { Pacer } from '../../runtime/operator/pacer.js';
import { RemoteOperator, type RemoteOperatorOptions } from '../../runtime/operator/remote-operator.js';
import { StandAloneOperator } from '../../runtime/operator/stand-alone-operator.js';
import type { Desk } from '../../runtime/web/desk.js';
import type { Lamp, MachineState, Speed } from '../../runtime/web/protocol.js';
import type { Setup } from '../../runtime/setup/setup.js';
import type { Exchange } from './exchange.js';

const SAMPLE_JOBS = { '1130': 'hello.jcl', 'System/3': 'hello-system3.jcl' } as const;
/** A lamp glows a little longer than its unit works. */
const AFTERGLOW = 200 * MILLISECOND;
/** Shorter sleeps are too coarse to keep a pace by. */
const SHORTEST_SLEEP_MS = 10;
const MAX_WAITING_CARDS = 250_000;

export interface Post {
  readonly desk: Desk;
  readonly operatorOptions: RemoteOperatorOptions & Required<Pick<RemoteOperatorOptions, 'onRefusal'>>;
  /** Without one, the machine stands alone. */
  readonly exchange?: Exchange;
  speed(): Speed;
}

/** An `Attendance`, whatever its kind of card. */
export type AnyAttendance = Pick<Attendance<Card>, keyof Attendance<Card>>;

export class Attendance<C extends Card | PunchedCard> {
  readonly machine: Computer;
  private readonly operator: RemoteOperator<C> | StandAloneOperator<C>;
  private readonly pacer: Pacer;
  private readonly sampleJob: string;
  private verdict: Verdict = { kind: 'working' };
  /** Since the operator was last done. */
  private cardsTaken = 0;
  private isStopped = false;
  private isOver = false;
  /** By the wall clock, when the machine will have earned the time that it has already run. */
  private earnedAt = 0;

  constructor(
    private readonly setup: Setup<C>,
    private readonly deckName: string,
    private readonly post: Post,
  ) {
    const { machine } = setup;
    this.machine = machine;
    this.pacer = new Pacer(machine);
    this.operator = new (post.exchange ? RemoteOperator : StandAloneOperator)(machine, post.operatorOptions);
    this.sampleJob = post.exchange
      ? Buffer.from(readFile(packagePath('samples', SAMPLE_JOBS[machine.name]))).toString()
      : '';
  }

  get state(): MachineState {
    const { machine } = this.setup;
    const hoppers = machine.readers.filter(({ cardsLeft }) => cardsLeft > 0);
    return {
      name: machine.name,
      deck: this.deckName,
      seconds: machine.clock.now / SECOND,
      registers: machine.registers,
      lamps: this.lamps(),
      status: this.status(),
      isInTrouble: this.verdict.kind === 'stuck' || this.remote?.hasLostLine === true,
      hasHost: this.remote !== undefined,
      unfinishedLine: machine.console.unfinishedLine,
      linesToType: machine.console.linesToType,
      hoppers: hoppers.map((unit) => ({
        name: unit.name,
        cards: unit.cardsLeft,
        areBlank: this.operator.hasBlankCardsIn(unit),
      })),
      sampleJob: this.sampleJob,
    };
  }

  /** Loads the program, and attends the machine until `leave`. */
  async attend(): Promise<void> {
    const { operator, setup, post, remote } = this;
    post.desk.watch(setup.machine);
    if (remote)
      post.exchange?.connect(
        this.machine,
        (wire) => this.takeLine(remote, wire),
        post.operatorOptions.onRefusal,
      );
    operator.boot(setup.cards, setup.loadReader, setup.programCards);
    while (!this.isOver) {
      if (this.isStopped) await this.pacer.sleep();
      else await this.letTimePass(this.review(operator.attend()));
    }
  }

  leave(): void {
    this.isOver = true;
    this.operator.clearUp();
    this.machine.line.hangUp();
    // A node in this process hears of it through the machine's clock.
    this.machine.clock.fireDue();
    this.pacer.wake();
  }

  stop(): void {
    this.isStopped = true;
  }

  /** After STOP, it only lets time go on. */
  start(): void {
    if (!this.isStopped) this.machine.start();
    this.isStopped = false;
    this.verdict = { kind: 'working' };
    this.pacer.wake();
  }

  type(text: string): void {
    (this.remote ?? this.machine.console).type(text);
  }

  read(deck: Deck): void {
    const { operator, setup } = this;
    const { name: file, cards } = deck;
    if (cards.length === 0) throw new InputError('there are no cards', { file });
    if (this.cardsTaken > MAX_WAITING_CARDS)
      throw new InputError('the hopper is full; it takes more when the work in hand is done', { file });
    if (operator instanceof RemoteOperator) operator.submit(setup.jobCards(deck), file);
    else operator.addCards(setup.dataCards(deck));
    this.cardsTaken += cards.length;
  }

  private get remote(): RemoteOperator<C> | undefined {
    return this.operator instanceof RemoteOperator ? this.operator : undefined;
  }

  private takeLine(operator: RemoteOperator<C>, wire: Wire): void {
    if (this.isOver) wire.close();
    else operator.connect(this.pacer.waking(wire));
  }

  /** The first account of a trouble stays, since the registers in it change all the time. */
  private review(verdict: Verdict): Verdict {
    if (verdict.kind === 'done') this.cardsTaken = 0;
    if (verdict.kind === this.verdict.kind) return verdict;
    if (verdict.kind !== 'working' && !this.remote) this.operator.clearDesks();
    return (this.verdict = verdict);
  }

  /** A machine without work keeps to the wall clock, as does one that waits for a host that does. */
  private async letTimePass(verdict: Verdict): Promise<void> {
    const { pacer, machine, post } = this;
    const speed = post.speed();
    const isWaiting = (): boolean =>
      post.exchange?.keepsWallTime === true && this.remote?.isWaitingForHost === true;
    if (speed === '1' || verdict.kind !== 'working' || isWaiting())
      return pacer.keepTime(() => this.isStopped || this.isOver);
    const [start, earliest] = [machine.clock.now, performance.now() - SHORTEST_SLEEP_MS];
    await pacer.sprint(isWaiting);
    if (speed === 'max') return;
    this.earnedAt =
      Math.max(this.earnedAt, earliest) + (machine.clock.now - start) / MILLISECOND / Number(speed);
    const lead = this.earnedAt - performance.now();
    if (lead >= SHORTEST_SLEEP_MS) await pacer.sleep(lead);
  }

  private lamps(): Lamp[] {
    const { state, clock, readers, printers, console, line } = this.setup.machine;
    const units = [...readers, ...printers, console].map(({ name, isBusy, lastCommanded }) => ({
      name: name.replace(/^\d+ (\w+) hopper$/, '$1'),
      isLit: isBusy || clock.now - lastCommanded < AFTERGLOW,
    }));
    return [
      { name: 'run', isLit: !this.isStopped && state !== 'waiting' },
      { name: 'wait', isLit: !this.isStopped && state === 'waiting' },
      ...units,
      { name: 'line', isLit: line.isConnected },
    ];
  }

  private status(): string {
    const { verdict, remote, setup } = this;
    if (this.isStopped) return 'Stopped. START goes on.';
    if (remote?.hasLostLine) return 'The line has ended. PROGRAM LOAD signs on again.';
    if (verdict.kind === 'stuck') return `${verdict.reason[0].toUpperCase()}${verdict.reason.slice(1)}.`;
    if (!remote)
      return verdict.kind === 'done'
        ? `${setup.describeStop?.() ?? 'The program waits'}. START goes on.`
        : 'Running.';
    if (!remote.isSignedOn)
      return `Loading ${counted(setup.cards.length, 'card')}, and then calling the host.`;
    return verdict.kind === 'done' ? 'Signed on, and ready for work.' : 'Signed on, and at work.';
  }
}
