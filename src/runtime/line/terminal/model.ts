// What a 2770, 2780 or 3780 can take (HASP manual, RMTnn in section 7.1, and section 12.12).
import type { TerminalBlock } from '../bsc.js';
import type { RemoteSession } from '../rje-host.js';

/** The characters that give a terminal's text its shape. */
export const Format = {
  tab: 0x05,
  selectPrinter: 0x11,
  selectPunch: 0x12,
  newLine: 0x15,
  endOfMedium: 0x19,
  /** IGS. The next byte is a blank plus the number of blanks. */
  blanks: 0x1d,
  /** IRS. */
  endOfRecord: 0x1e,
  escape: 0x27,
} as const;

export const LONGEST_BLANK_RUN = 63;

export interface TerminalModel {
  readonly type: '2770' | '2780' | '3780';
  readonly bufferSize: number;
  readonly printerWidth: number;
  readonly recordsInBlock: number;
  /** 0 if the punch takes no transparent text. */
  readonly transparentCardsInBlock: number;
  readonly hasTabs: boolean;
  readonly hasCompression: boolean;
}

const BUFFER_SIZES = { '2770': 128, '2780': 400, '3780': 512 };
const RECORDS_2780 = { basic: 2, multiple: 7, transparent: 4 };
const USUAL_WIDTH = 132;

/** Works out the model from RMTnn, or without one from the blocks that the terminal has sent. */
export class ModelFinder {
  private type: TerminalModel['type'] = '3780';
  private mostRecords = 0;
  private isTransparent = false;
  private hasCompression = false;

  observe({ parts, isTransparent }: TerminalBlock): void {
    if (parts.length > 1) this.assume2780();
    this.mostRecords = Math.max(this.mostRecords, parts.length);
    this.isTransparent ||= isTransparent;
    this.hasCompression ||= !isTransparent && parts.some((part) => part.includes(Format.blanks));
  }

  assume2780(): void {
    this.type = '2780';
  }

  modelOf(session?: RemoteSession): TerminalModel {
    const printerWidth = session?.printerWidth ?? session?.definition?.printerWidth ?? USUAL_WIDTH;
    return { printerWidth, ...((session && defined(session)) ?? this.observed()) };
  }

  private observed(): Features {
    const { type } = this;
    const records2780 = this.mostRecords > RECORDS_2780.basic ? RECORDS_2780.multiple : RECORDS_2780.basic;
    return {
      type,
      bufferSize: BUFFER_SIZES[type],
      recordsInBlock: type === '2780' ? records2780 : Infinity,
      // rje80 punches one card for each transparent block.
      transparentCardsInBlock: this.isTransparent ? 1 : 0,
      hasTabs: false,
      hasCompression: type === '3780' && this.hasCompression,
    };
  }
}

type Features = Omit<TerminalModel, 'printerWidth'>;

function defined({ definition, lineDefinition }: RemoteSession): Features | undefined {
  const type = definition?.terminal;
  if (!definition || (type !== '2770' && type !== '2780' && type !== '3780')) return undefined;
  const most =
    type !== '2780' ? Infinity : RECORDS_2780[definition.hasMultipleRecords ? 'multiple' : 'basic'];
  // A basic 2770 is defined as unblocked, and still has its buffer filled.
  const recordsInBlock = definition.isBlocked || type === '2770' ? most : 1;
  const transparentCards = Math.min(recordsInBlock, type === '2780' ? RECORDS_2780.transparent : Infinity);
  return {
    type,
    bufferSize: definition.bufferSize ?? BUFFER_SIZES[type],
    recordsInBlock,
    transparentCardsInBlock:
      definition.isTransparent && lineDefinition?.isTransparent !== false ? transparentCards : 0,
    hasTabs: definition.hasHorizontalTabs,
    hasCompression: definition.hasSpaceCompression && type !== '2780',
  };
}
