// Job headers, data set headers and job trailers (RSCS manual, section 5, "NJI Header Formats"). A header is
// kept as the bytes of its sections, and fields are read and changed in place, so that nothing unknown is lost.
import { EBCDIC_BLANK } from '../../../cards/codepage.js';
import {
  type Field,
  NjeError,
  readNumber,
  readText,
  type Values,
  writeField,
  writeFields,
} from './fields.js';

export const HeaderSrcb = { job: 0xc0, dataSet: 0xe0, trailer: 0xd0 } as const;

const SECTION_LENGTH: Field = [0, 2];
const SECTION_ID: Field = [2, 2];
const SECTION_PREFIX_BYTES = 4;

/** Throws if the sections do not add up to the header. */
export function sectionsOf(header: Uint8Array): Uint8Array[] {
  const sections: Uint8Array[] = [];
  for (let offset = 0; offset < header.length;) {
    const length = readNumber(header, [offset, 2]);
    if (length < SECTION_PREFIX_BYTES || offset + length > header.length) {
      throw new NjeError(`a header section claims ${length} bytes where ${header.length - offset} are left`);
    }
    sections.push(header.subarray(offset, offset + length));
    offset += length;
  }
  return sections;
}

/** One section within a header. Writing to it changes the header. */
export class Section<Name extends string> {
  constructor(
    readonly bytes: Uint8Array,
    private readonly fields: Readonly<Record<Name, Field>>,
  ) {}

  text(name: Name): string {
    return readText(this.bytes, this.fields[name]);
  }

  number(name: Name): number {
    return readNumber(this.bytes, this.fields[name]);
  }

  set(values: Values<Name>): this {
    writeFields(this.bytes, this.fields, values);
    return this;
  }
}

interface Shape<Name extends string> {
  readonly title: string;
  /** The type and the modifier. */
  readonly id: number;
  readonly length: number;
  /** Older systems send less, but never less than this. */
  readonly shortest: number;
  /** The runs of text, which start blank. */
  readonly blanks: readonly Field[];
  readonly fields: Readonly<Record<Name, Field>>;
}

class SectionLayout<Name extends string> {
  constructor(private readonly shape: Shape<Name>) {}

  create(values: Values<Name>): Uint8Array {
    const { id, length, blanks, fields } = this.shape;
    const bytes = new Uint8Array(length);
    writeField(bytes, SECTION_LENGTH, length);
    writeField(bytes, SECTION_ID, id);
    for (const [offset, size] of blanks) bytes.fill(EBCDIC_BLANK, offset, offset + size);
    return writeFields(bytes, fields, values);
  }

  find(header: Uint8Array): Section<Name> | undefined {
    const { id, shortest, title, fields } = this.shape;
    const bytes = sectionsOf(header).find((section) => readNumber(section, SECTION_ID) === id);
    if (bytes && bytes.length < shortest) throw new NjeError(`${title} has only ${bytes.length} bytes`);
    return bytes && new Section(bytes, fields);
  }

  of(header: Uint8Array): Section<Name> {
    const section = this.find(header);
    if (!section) throw new NjeError(`${this.shape.title} is missing`);
    return section;
  }
}

export const JobFlag = {
  keepsPriority: 0x80,
  wantsNoHopMessages: 0x08,
  wantsNoArrivalMessage: 0x04,
} as const;

/** In place of a number of lines, this says that no new page is ever forced. */
export const NO_LINE_COUNT = 0xff;

export const JOB_SECTION = new SectionLayout({
  title: "the job header's general section",
  id: 0x0000,
  length: 200,
  shortest: 128,
  blanks: [
    [16, 24],
    [64, 72],
    [152, 44],
  ],
  fields: {
    number: [4, 2],
    jobClass: [6, 1],
    messageClass: [7, 1],
    flags: [8, 1],
    priority: [9, 1],
    copies: [11, 1],
    lineCount: [12, 1],
    hops: [14, 2],
    name: [24, 8],
    notifyUser: [32, 8],
    // The TOD clock, in two parts, since a number cannot hold all its bits.
    enteredHigh: [56, 4],
    enteredLow: [60, 4],
    originNode: [64, 8],
    originUser: [72, 8],
    executionNode: [80, 8],
    executionUser: [88, 8],
    printNode: [96, 8],
    printUser: [104, 8],
    punchNode: [112, 8],
    punchUser: [120, 8],
    cards: [136, 4],
    programmer: [152, 20],
    room: [172, 8],
    records: [196, 4],
  },
});

export const RecordFormat = { fixed: 0x80, variable: 0x40, asa: 0x04, machine: 0x02 } as const;
export const DataSetKind = { print: 0x80, punch: 0x40 } as const;
export const HOLD_AT_DESTINATION = 0x40;

export const DATA_SET_SECTION = new SectionLayout({
  title: "the data set header's general section",
  id: 0x0000,
  length: 112,
  shortest: 56,
  blanks: [
    [4, 40],
    [60, 32],
    [104, 8],
  ],
  fields: {
    node: [4, 8],
    user: [12, 8],
    procedure: [20, 8],
    step: [28, 8],
    ddName: [36, 8],
    number: [44, 2],
    outputClass: [47, 1],
    records: [48, 4],
    flags: [52, 1],
    format: [53, 1],
    recordLength: [54, 2],
    copies: [56, 1],
    forms: [60, 8],
    writer: [84, 8],
    kind: [100, 1],
  },
});

/** CP's codes for the virtual device that made a file. */
export const DEVICE_TYPES = { print: 0x41, punch: 0x82 } as const;

export const RSCS_SECTION = new SectionLayout({
  title: 'the RSCS section',
  id: 0x8700,
  length: 180,
  shortest: 42,
  blanks: [
    [8, 32],
    [44, 136],
  ],
  fields: {
    spoolClass: [5, 1],
    device: [6, 1],
    name: [16, 12],
    type: [28, 12],
    priority: [40, 2],
    version: [42, 2],
    tag: [44, 136],
  },
});

export const TRAILER_SECTION = new SectionLayout({
  title: "the job trailer's general section",
  id: 0x0000,
  length: 44,
  shortest: SECTION_PREFIX_BYTES,
  blanks: [],
  fields: { executionClass: [5, 1], lines: [28, 4], cards: [32, 4] },
});

const MILLISECONDS_1900_TO_1970 = 2_208_988_800_000n;
const UNITS_IN_A_MILLISECOND = 4_096_000;

/** The TOD clock at `date`. `serial` fills the bits below a millisecond, so that no two stamps are alike. */
export function entryStamp(date: Date, serial: number): { enteredHigh: number; enteredLow: number } {
  const milliseconds = BigInt(date.getTime()) + MILLISECONDS_1900_TO_1970;
  const units = milliseconds * BigInt(UNITS_IN_A_MILLISECOND) + BigInt(serial % UNITS_IN_A_MILLISECOND);
  return {
    enteredHigh: Number(BigInt.asUintN(32, units >> 32n)),
    enteredLow: Number(BigInt.asUintN(32, units)),
  };
}
