// A workstation as its operator meets it: keys, lights, hoppers and paper. Times are emulated microseconds.
// Callbacks run inside `run`. They may work the devices, but must not call `run` or `programLoad`.
import type { Card, PunchedCard } from '../../cards/card.js';
import type { CarriageMove } from '../../cards/carriage.js';
import type { EventClock } from '../clock/event-clock.js';
import type { Wire } from '../line/wire.js';

export interface Unit {
  /** What people call it: `1442`, `console`. */
  readonly name: string;
  /** When the program last sensed it, or -Infinity. A polling loop keeps this fresh. */
  readonly lastSensed: number;
  /** When the program last gave it any other command, or -Infinity. */
  readonly lastCommanded: number;
  /** An operation or a timer is under way, so it will do something more by itself. */
  readonly isBusy: boolean;
}

export interface Stacker<C> {
  /** `wasPunched` is true for a card that the program punched, even if it made no holes. */
  onCard?: (card: C, wasPunched: boolean) => void;
}

export interface CardUnit<C = PunchedCard> extends Unit {
  readonly canPunch: boolean;
  /** The width of the cards that it takes. */
  readonly columns: number;
  readonly stacker: Stacker<C>;
  /** The READY light. It goes out when the hopper empties, even if a card is still inside and unread. */
  readonly isReady: boolean;
  /** Cards that have not passed the read station, whether in the hopper or inside. */
  readonly cardsLeft: number;
  /** Cards ever read, not counting those that were only fed or punched. */
  readonly cardsRead: number;
  /** The hopper has run empty. Pressing START from here is quick enough for the program never to notice. */
  onHopperEmpty?: () => void;
  /** A card for this unit with that text, which its card code must be able to hold. */
  keypunch(card: Card): C;
  /** The text of a card from the stacker. `number` names the card if it has none. */
  interpret(card: C, number: number): Card;
  /** Puts cards in the hopper, behind any that are there. */
  load(cards: readonly C[]): void;
  /** Makes it ready. With an empty hopper an 80-column unit begins the last-card sequence, which ends a file. */
  start(): void;
  /** Empties the hopper and, unless the unit is busy, runs out the card path. Gives back the unread cards. */
  takeOut(): C[];
}

export interface Printer extends Unit {
  /** One strike of a line, without trailing blanks. */
  onPrint?: (text: string) => void;
  onMove?: (move: CarriageMove) => void;
}

export type RibbonColour = 'black' | 'red';

export interface Console extends Unit {
  /** The carrier has left a line. The colour is that of its first character. */
  onLine?: (text: string, colour: RibbonColour) => void;
  /** What stands on the line that the carrier is still on. */
  readonly unfinishedLine: string;
  /** Lines given to `type` that are not yet wholly typed. */
  readonly linesToType: number;
  /**
   * Asks for the keyboard, types a line at a typist's pace and ends it. Throws an InputError, and types
   * nothing, if a character has no key. `done` is told false if the program would not take the whole line.
   */
  type(text: string, done?: (wasTaken: boolean) => void): void;
}

export interface LineAdapter extends Unit {
  /** There is a wire, and the other end has not hung up. */
  readonly isConnected: boolean;
  /** It is receiving and has used up all that came, so only the peer or a timeout will move it on. */
  readonly isListening: boolean;
  onHangUp?: (reason: string) => void;
  /** Makes the data set ready, hanging up any earlier wire. */
  connect(wire: Wire): void;
  hangUp(): void;
}

/** `idling` is a loop that is proved to repeat until a device or the operator changes something. */
export type CpuState = 'running' | 'idling' | 'waiting';

export interface Register {
  readonly name: string;
  readonly value: number;
  /** Hex digits to show. */
  readonly digits: number;
}

/** A debugger's hold on the CPU. */
export interface Probe {
  /** Asked before each instruction. True leaves it unexecuted, and must also set `isHolding`. */
  stopsHere(): boolean;
  /** While this is true, `run` lets no time pass. */
  readonly isHolding: boolean;
  /** It must see every turn of an idle loop. */
  readonly isCounting: boolean;
}

/** All of a machine that does not depend on its kind of card. */
export interface Computer {
  readonly name: '1130' | 'System/3';
  readonly clock: EventClock;
  readonly printers: readonly Printer[];
  readonly console: Console;
  readonly line: LineAdapter;
  readonly units: readonly Unit[];

  /** As the last `run` left it. It takes a few milliseconds without an event to prove a loop idle. */
  readonly state: CpuState;
  /** Some unit is busy. If none is, only the operator or the peer can end a wait or an idle loop. */
  readonly isBusy: boolean;
  /** It has stopped for the operator, and no interrupt will take the program further. */
  readonly isHalted: boolean;
  /** The program has stopped at an instruction that cannot be executed. */
  readonly isAtInvalidOperation: boolean;
  readonly registers: readonly Register[];
  /** One element for each address. */
  readonly storage: Uint8Array | Uint16Array;
  /** As many as the real machine would have executed. */
  readonly instructions: number;
  /** The part of `instructions` that was passed over in idle loops. */
  readonly skippedInstructions: number;

  /** Gets a line for each instruction, interrupt and idle loop. */
  onTrace?: (line: string) => void;
  probe?: Probe;
  /** The CPU has just stopped. An interrupt may start it again before `run` returns. */
  onWait?: () => void;

  /** The console's START key: goes on after a wait. */
  start(): void;
  /** Lets `span` pass, firing the clock's events. `until` is asked after each event and device command. */
  run(span: number, until?: () => boolean): void;
  /** A sentence on where the program is, what it polls, and which interrupts it has left standing. */
  describe(): string;
}

export interface Machine<C = PunchedCard> extends Computer {
  readonly readers: readonly CardUnit<C>[];
  /** Resets the machine and starts the program on the next card of `reader`, which must be ready. */
  programLoad(reader: CardUnit<C>): void;
}
