// What the server and the page say to each other. The page asks; it gets no more than it can take.
import type { NodeSnapshot } from '../hasp/snapshot.js';
import type { Side } from '../line/trace.js';
import type { Computer, Register, RibbonColour } from '../machine/machine.js';

export const LINES_PER_SHEET = 66;
/** Multiples of the real machine's pace. */
export const SPEEDS = ['1', '5', '25', 'max'] as const;
export const CONSOLE_KEYS = ['start', 'stop', 'load'] as const;

export type Speed = (typeof SPEEDS)[number];
export type ConsoleKey = (typeof CONSOLE_KEYS)[number];

/** An entry of a log. Serials count from 1. */
export type Logged<Entry> = Entry & { readonly serial: number };

export interface TypedLine {
  readonly text: string;
  readonly colour: RibbonColour;
}

export interface Lamp {
  readonly name: string;
  readonly isLit: boolean;
}

export interface PaperState {
  /** Names this box of paper in a request for its sheets. */
  readonly id: number;
  readonly name: string;
  /** Those before it are no longer kept. */
  readonly firstSheet: number;
  /** The lines from the start of the box down to the last that has been struck. */
  readonly length: number;
  readonly strikes: number;
}

/** For each line of a sheet, its strikes with a CR between them. */
export type SheetLines = readonly string[];

export interface StackerState {
  /** The serials of the cards that are kept. */
  readonly first: number;
  readonly last: number;
}

export interface OutputState {
  readonly id: number;
  readonly name: string;
  readonly summary: string;
  /** The extensions with which it can be fetched. */
  readonly forms: readonly string[];
}

export interface MachineState {
  readonly name: Computer['name'];
  readonly deck: string;
  readonly seconds: number;
  readonly registers: readonly Register[];
  readonly lamps: readonly Lamp[];
  readonly status: string;
  readonly isInTrouble: boolean;
  readonly hasHost: boolean;
  readonly unfinishedLine: string;
  readonly linesToType: number;
  readonly hoppers: readonly { readonly name: string; readonly cards: number; readonly areBlank: boolean }[];
  readonly sampleJob: string;
}

export interface WorkstationState {
  readonly machine?: MachineState;
  readonly speed: Speed;
  readonly typed: readonly Logged<TypedLine>[];
  /** What could not be typed, read or punched. */
  readonly notices: readonly string[];
  readonly papers: readonly PaperState[];
  readonly stacker: StackerState;
  readonly outputs: readonly OutputState[];
}

export interface RecordView {
  readonly stream: string;
  readonly isData: boolean;
  readonly rcb: string;
  readonly srcb: string;
  readonly text: string;
}

export interface FieldView {
  readonly value: string;
  readonly meaning: string;
}

export interface FrameView {
  readonly seconds: number;
  readonly line: string;
  readonly sender: Side;
  readonly summary: string;
  readonly block?: {
    readonly bytes: number;
    readonly bcb: FieldView;
    readonly fcs: FieldView;
    readonly records: readonly RecordView[];
  };
}

export interface LineState {
  readonly frames: readonly Logged<FrameView>[];
  readonly blocks: Readonly<Record<Side, number>>;
  readonly idleFrames: number;
}

export interface NetworkState {
  readonly local: string;
  readonly links: readonly {
    readonly name: string;
    readonly driver: string;
    readonly status: 'INACTIVE' | 'ACTIVE' | 'CONNECT';
    readonly queued: number;
  }[];
  readonly routes: readonly { readonly node: string; readonly links: readonly string[] }[];
}

export interface NodeState extends NodeSnapshot {
  /** `jobs` has only the head of a long queue. */
  readonly jobCount: number;
  readonly messages: readonly Logged<TypedLine>[];
  readonly network?: NetworkState;
}

export interface JobOutputState {
  readonly paper?: PaperState;
  /** The paper shows only the start of a long printout. */
  readonly isCut: boolean;
  readonly cards: number;
}

export interface OptionField {
  /** With its ampersand. */
  readonly name: string;
  readonly group: string;
  readonly label: string;
  readonly explanation: string;
  readonly standard: string;
  /** Values and their names. Without them, and unless it is a switch, the value is typed. */
  readonly choices?: readonly (readonly [string, string])[];
  readonly isSwitch?: boolean;
  /** What the form starts with, where that is not the standard value. */
  readonly preset?: string;
}

export interface ProgramForm {
  readonly program: string;
  readonly machine: Computer['name'];
  readonly fields: readonly OptionField[];
}

export interface GenerationResult {
  readonly isBooted: boolean;
  /** `card` is the option card that a message is about, counted from 1. */
  readonly messages: readonly { readonly text: string; readonly card?: number }[];
  readonly files: readonly OutputState[];
}

export type ViewName = 'workstation' | 'line' | 'node' | 'generation';

export interface RoomState {
  readonly views: readonly ViewName[];
  readonly firstView: ViewName;
  /** A few words on where the workstation's line goes. */
  readonly subject: string;
}
