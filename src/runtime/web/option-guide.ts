// What each RMTGEN option means, for the form. Which options exist, and their defaults, is HRTPOPTS's to say.
import type { SourceLibrary } from '../../cards/library.js';
import { readStandardOptions } from '../../gen/standard-options.js';
import type { OptionField, ProgramForm } from './protocol.js';

type Entry = Omit<OptionField, 'name' | 'group' | 'standard'>;
/** By group, and then by the option's name without its ampersand. */
type Guide = Readonly<Record<string, Readonly<Record<string, Entry>>>>;

const typed = (label: string, explanation: string): Entry => ({ label, explanation });
const onOff = (label: string, explanation: string): Entry => ({ label, explanation, isSwitch: true });

function oneOf(label: string, explanation: string, names: Readonly<Record<number, string>>): Entry {
  return { label, explanation, choices: Object.entries(names) };
}

function storage(unit: string, sizesInK: readonly number[], explanation: string): Entry {
  return oneOf(
    'Storage',
    explanation,
    Object.fromEntries(sizesInK.map((size) => [size * 1024, `${size}K ${unit}`])),
  );
}

const REMOTE = typed(
  'Remote number',
  'The workstation signs on as REMOTE1 to REMOTE99, and its output is routed by this number.',
);
const BLOCK = typed(
  'Block size',
  'The most bytes that cross the line at once. Both ends must agree; the form starts with the size that the host uses.',
);
const COMPRESSION = oneOf(
  'Compression',
  'How cards are shortened before they are sent. Less to send means a faster reader, for a little more code.',
  {
    0: 'None',
    1: 'Trailing blanks',
    2: 'Blanks and repeats',
  },
);
const TRANSPARENCY = onOff(
  'Transparent text',
  'Lets any byte cross the line, as object decks need. Without it, bytes that look like line controls are sent as zero.',
);
const COUNT = { 1: 'One', 2: 'Two', 3: 'Three' };

const GUIDE_1130: Guide = {
  Machine: {
    RMTID: REMOTE,
    MACHSIZ: storage(
      'words',
      [4, 8, 16, 32],
      'Core that the program may use. What the code leaves over queues output. 8K holds any choice of devices.',
    ),
  },
  Devices: {
    RD1442: onOff('1442 reader', 'Jobs are read by the 1442 card read punch, a column at a time.'),
    RD2501: onOff('2501 reader', 'A faster unit that only reads, and so leaves the 1442 free to punch.'),
    PN1442: onOff(
      '1442 punch',
      'Decks from the host are punched. A 1442 that also reads has to be switched over for each deck.',
    ),
    PR1403: onOff('1403 printer', 'The fast chain printer.'),
    PR1132: onOff(
      '1132 printer',
      'The slow printer with type wheels. Beside a 1403 it is the second printer.',
    ),
    PRFOTLW: oneOf('1403 width', 'Print positions of the 1403. Longer lines are cut off.', {
      120: '120 columns',
      132: '132 columns',
    }),
  },
  Line: {
    MLBFSIZ: BLOCK,
    CMPTYPE: COMPRESSION,
    TRANPRN: TRANSPARENCY,
    LINESPD: typed(
      'Line speed',
      'Bits a second, 600 to 230400. It tells the program how often to put idle characters into a block; it does not change the modem.',
    ),
    CLOCK: oneOf(
      'Bit clock',
      "Who times the bits. The 1130's own clock drifts, so plain text gets idle characters more often.",
      { 0: 'The modem', 1: 'The 1130' },
    ),
    DELAY: typed(
      'Idle delay',
      'With nothing to send, the program waits this many steps of 0.35 seconds before it answers, 0 to 8.',
    ),
  },
  Assembly: {
    RTPLORG: typed(
      'Loader origin',
      'The byte address of RTPLOAD, which must lie above the program that it loads. An expression will do.',
    ),
    FULLIST: onOff('Full listing', 'The listing shows what each macro expands to.'),
  },
};

const CHANNELS = Object.fromEntries(
  Array.from({ length: 12 }, (_, index) => [
    `PC(${index + 1})`,
    typed(`Channel ${index + 1}`, `The line at which a skip to channel ${index + 1} stops; 0 for none.`),
  ]),
);

const GUIDE_SYSTEM3: Guide = {
  Machine: {
    RMTID: REMOTE,
    MACHSIZ: storage(
      'bytes',
      [8, 12, 16, 24, 32],
      'Core that the program may use. Each device costs some; RMTGEN says how much is needed if it does not fit.',
    ),
  },
  Devices: {
    S35424: onOff(
      '5424 card unit',
      'Two hoppers for 96-column cards, either of which reads or punches. It knows only 64 characters.',
    ),
    S31442: onOff(
      '1442 read punch',
      'A unit for 80-column cards, which can hold any byte. Without a 5424, the deck is made for it.',
    ),
    S35471: onOff(
      '5471 typewriter',
      'A console for commands and messages. Without a keyboard, commands go in on cards.',
    ),
    S35475: onOff(
      '5475 keyboard',
      'The keypunch keyboard as a way to enter commands. It prints nothing, and a 5471 takes its place.',
    ),
    PRTCONS: oneOf(
      'Messages on the printer',
      'Where there is no typewriter. Those that are only for an idle printer are lost while a job prints.',
      {
        0: 'Never',
        1: 'All',
        2: 'When it is idle',
      },
    ),
  },
  Cards: {
    S3NRDRS: oneOf('Readers at once', 'How many hoppers may be sending jobs at the same time.', COUNT),
    S3NPUNS: oneOf('Punches at once', 'How many hoppers may be punching at the same time.', COUNT),
    S3OBJDK: onOff(
      'Object decks on the 5424',
      'An object card is punched as two cards of hex digits, and read back as one.',
    ),
    S396COL: onOff(
      'System/3 decks on the 5424',
      "The halves in which the host sends another System/3's load cards are punched as whole cards.",
    ),
  },
  Line: {
    MLBFSIZ: BLOCK,
    COMP: COMPRESSION,
    S3XPAR: TRANSPARENCY,
    PASSWD: typed(
      'Password',
      'Up to eight characters that go on the sign-on card, for a line that asks for them.',
    ),
    DIAL: typed('Telephone number', 'The first eight digits, for a machine that calls the host by itself.'),
    DIAL1: typed('More digits', 'Up to eight more digits of the number.'),
    S3BSCA: oneOf(
      'Line adapter',
      'Which adapter the program drives. The emulated machine has only the first.',
      { 1: 'First', 2: 'Second' },
    ),
  },
  Carriage: {
    S3FORML: typed(
      'Page length',
      'Lines from one fold to the next, 6 to 112. The 5203 has no carriage tape, so the program counts them.',
    ),
    S3CMDS: onOff(
      '/*CARRIAGE cards',
      'The operator can change the page length and the channels with a card.',
    ),
    ...CHANNELS,
  },
  Service: {
    S3TRACE: typed(
      'Error log',
      'How many error messages can wait to be shown before the oldest is lost, 2 to 4096.',
    ),
    S3SIP: onOff(
      'Spare the loader area',
      'Storage from 0100 to 01FF is left as it was, for a loader that stays there.',
    ),
    DEBUG: onOff(
      'Self-checks',
      'The program checks its queues as it runs, and prints all of storage if one is damaged.',
    ),
  },
};

const PROGRAMS = [
  { program: 'RTP1130', machine: '1130', guide: GUIDE_1130 },
  { program: 'RMTSYS3', machine: 'System/3', guide: GUIDE_SYSTEM3 },
] as const;

/** `presets` are the values that the host calls for, by the option's name. */
export function programForms(
  library: SourceLibrary,
  presets: Readonly<Record<string, string>>,
): ProgramForm[] {
  const programs = readStandardOptions(library);
  return PROGRAMS.map(({ program, machine, guide }) => {
    const standards = new Map(
      programs.get(program)?.options.map(({ name, value }) => [name, value.replace(/^'(.*)'$/, '$1')]),
    );
    const fields = Object.entries(guide).flatMap(([group, entries]) =>
      Object.entries(entries).flatMap(([bareName, entry]) => {
        const name = `&${bareName}`;
        const standard = standards.get(name);
        return standard === undefined ? [] : [{ ...entry, name, group, standard, preset: presets[name] }];
      }),
    );
    return { program, machine, fields };
  });
}
