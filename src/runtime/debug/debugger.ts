// Holds a machine between two instructions. It sees each one through the machine's probe, so a machine without a
// debugger runs at full speed.
import { hexOf } from '../../deck/decoded.js';
import { InputError } from '../../diagnostics/diagnostic.js';
import type { ProgramMap } from '../../object/symbol-file.js';
import type { Timer } from '../clock/scheduler.js';
import type { Computer, Probe } from '../machine/machine.js';
import { Atlas, type Place } from './atlas.js';
import { type Controls, controlsOf } from './controls.js';
import type { Program, Storage } from './program.js';

export interface Breakpoint {
  readonly kind: 'breakpoint';
  readonly number: number;
  readonly place: Place;
  hits: number;
  /** How often other code than its own has run at its address. */
  misses: number;
}

export interface Watchpoint {
  readonly kind: 'watchpoint';
  readonly number: number;
  readonly place: Place;
  hits: number;
  readonly seen: Storage;
  /** Until this program runs, the storage is its loader's to change. */
  awaited?: Program;
}

/** What ends a run, beside the breakpoints and watchpoints. */
export interface Goal {
  readonly instructions?: number;
  readonly place?: Place;
  /** In emulated microseconds. */
  readonly time?: number;
}

export const HISTORY_LENGTH = 256;

export class Debugger implements Probe {
  readonly controls: Controls;
  readonly atlas: Atlas;
  isHolding = true;
  /** Why it holds the machine. A finished step needs no reason. */
  reasons: string[] = [];
  private breakpoints: Breakpoint[] = [];
  private watchpoints: Watchpoint[] = [];
  private lastNumber = 0;
  private goal: Goal = {};
  private timer?: Timer;
  private readonly resumed = { iar: 0, instructions: 0 };
  private readonly trail = new Uint16Array(HISTORY_LENGTH);
  private trailLength = 0;

  constructor(
    readonly machine: Computer,
    programs: readonly ProgramMap[],
  ) {
    this.controls = controlsOf(machine);
    this.atlas = new Atlas(programs, this.controls);
    machine.probe = this;
  }

  get isCounting(): boolean {
    return this.goal.instructions !== undefined;
  }

  /** It has been asked for steps or time, which it will get whether or not the machine has work. */
  get needsNoWork(): boolean {
    return this.goal.time !== undefined || (this.isCounting && this.machine.state !== 'waiting');
  }

  get points(): (Breakpoint | Watchpoint)[] {
    return [...this.breakpoints, ...this.watchpoints].sort((a, b) => a.number - b.number);
  }

  /** The addresses of the latest instructions, oldest first. */
  history(count: number): number[] {
    const length = Math.min(count, this.trailLength, HISTORY_LENGTH);
    return Array.from({ length }, (_, at) => this.trail[(this.trailLength - length + at) % HISTORY_LENGTH]);
  }

  addBreakpoint(place: Place): Breakpoint {
    const point: Breakpoint = { kind: 'breakpoint', number: ++this.lastNumber, place, hits: 0, misses: 0 };
    this.breakpoints.push(point);
    return point;
  }

  addWatchpoint(place: Place, length: number): Watchpoint {
    const seen = this.machine.storage.slice(place.value, place.value + length);
    const owner = place.card?.program;
    const awaited = owner === this.atlas.running ? undefined : owner;
    const point: Watchpoint = {
      kind: 'watchpoint',
      number: ++this.lastNumber,
      place,
      hits: 0,
      seen,
      awaited,
    };
    this.watchpoints.push(point);
    return point;
  }

  /** Without a number, all of them. */
  deletePoint(number?: number): void {
    if (number !== undefined && !this.points.some((point) => point.number === number))
      throw new InputError(`there is no breakpoint or watchpoint ${number}`);
    const stays = (point: { number: number }): boolean => number !== undefined && point.number !== number;
    this.breakpoints = this.breakpoints.filter(stays);
    this.watchpoints = this.watchpoints.filter(stays);
  }

  /** Lets the machine's next `run` go on. What the user has changed meanwhile trips no watchpoint. */
  resume(goal: Goal = {}): void {
    const { machine } = this;
    for (const { place, seen } of this.watchpoints)
      seen.set(machine.storage.subarray(place.value, place.value + seen.length));
    this.resumed.iar = this.controls.iar;
    this.resumed.instructions = machine.instructions;
    this.goal = goal;
    this.reasons = [];
    this.isHolding = false;
    if (goal.time !== undefined) this.timer = machine.clock.after(goal.time, () => this.hold());
  }

  /** For a stop that comes from outside. A device may have changed watched storage while the CPU waited. */
  hold(...reasons: string[]): void {
    this.timer?.cancel();
    this.watchpoints.forEach((point) => this.noteChange(point));
    this.reasons.push(...reasons);
    this.isHolding = true;
  }

  detach(): void {
    this.timer?.cancel();
    this.machine.probe = undefined;
  }

  stopsHere(): boolean {
    const { iar } = this.controls;
    const { goal, resumed } = this;
    const executed = this.machine.instructions - resumed.instructions;
    if (executed > 0 || iar !== resumed.iar) {
      for (const point of this.watchpoints) this.noteChange(point);
      for (const point of this.breakpoints) if (point.place.value === iar) this.noteArrival(point);
      const isThere = goal.place?.value === iar && this.isLoaded(goal.place);
      if (this.reasons.length > 0 || isThere || executed >= (goal.instructions ?? Infinity)) {
        this.hold();
        return true;
      }
    }
    this.trail[this.trailLength++ % HISTORY_LENGTH] = iar;
    return false;
  }

  private isLoaded({ card }: Place): boolean {
    return !card || this.atlas.isLoaded(card);
  }

  private noteArrival(point: Breakpoint): void {
    if (!this.isLoaded(point.place)) {
      point.misses++;
      return;
    }
    point.hits++;
    this.reasons.push(`breakpoint ${point.number}`);
  }

  private noteChange(point: Watchpoint): void {
    const { atlas } = this;
    const { storage } = this.machine;
    const { seen, place } = point;
    let first = 0;
    while (first < seen.length && seen[first] === storage[place.value + first]) first++;
    if (first === seen.length) return;
    const now = storage.subarray(place.value, place.value + seen.length);
    const end = seen.findLastIndex((value, at) => value !== now[at]) + 1;
    const change = `from ${hexOf(seen.subarray(first, end))} to ${hexOf(now.subarray(first, end))}`;
    seen.set(now);
    const [latest = 0] = this.history(1);
    if (point.awaited && atlas.codeAt(latest)?.program !== point.awaited) return;
    point.awaited = undefined;
    point.hits++;
    const what = atlas.describe(place.value + first, place.card);
    this.reasons.push(
      `watchpoint ${point.number}: ${what} has changed ${change}, after the instruction at ${atlas.describe(latest)}`,
    );
  }
}
