// Every parameter of HASP manual section 7.1, in its order, with its default and range.
import { twoDigits } from '../../diagnostics/format.js';
import { LINE_FORM, REMOTE_FORM, standardRemote } from './lines.js';
import { hexByte, integer, oneOf, type Rule, text, unitAddress, yesNo, zeroOrAtLeast } from './rules.js';

const PARTITIONS = 15;
export const PRIORITY_STEPS = 9;
const LINES_AND_REMOTES = 99;
const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
const OUTPUT_DESTINATIONS: Readonly<Record<string, string>> = { B: 'B', J: '1', K: '2' };

function family(count: number, entry: (index: number) => [string, Rule]): Record<string, Rule> {
  return Object.fromEntries(Array.from({ length: count }, (_, index) => entry(index + 1)));
}

function subscripted(name: string, count: number, rule: (index: number) => Rule): Record<string, Rule> {
  return family(count, (index) => [`${name}(${index})`, rule(index)]);
}

/** Partition n takes the nth letter's class first, then those before it. */
function standardClasses(partition: number): string {
  return [...LETTERS.slice(0, partition)].reverse().slice(0, 8).join('');
}

function uniqueCharacters(standard: string, fewest: number): Rule {
  return text(
    standard,
    new RegExp(`^(?!.*(.).*\\1)[A-Z0-9]{${fewest},8}$`),
    'up to 8 different letters and digits',
  );
}

const priority = (standard: number): Rule => integer(standard, 0, 15);
const buffering = (standard: number): Rule => oneOf(standard, 1, 2);

export const PARAMETERS: Readonly<Record<string, Rule>> = {
  '&ACCTNG': yesNo('YES'),
  '&AUTORDR': yesNo('YES'),
  '&BSCCPU': yesNo('NO'),
  '&BSC2770': yesNo('NO'),
  '&BSC2780': yesNo('NO'),
  '&BSC3780': yesNo('NO'),
  '&BSHPRES': yesNo('NO'),
  '&BSHPRSU': yesNo('YES'),
  '&BSHTAB': yesNo('YES'),
  $BSPACE: hexByte('5F'),
  '&BSVBOPT': yesNo('NO'),
  '&BUFHICH': oneOf(1, 0, 1),
  '&BUFSIZE': integer(688, 300),
  $CKPTIME: integer(60, 1),
  ...subscripted('&CLS', PARTITIONS, (n) =>
    text(standardClasses(n), /^[A-Z0-9]{1,8}$/, '1 to 8 letters and digits'),
  ),
  '&CONAUTH': text('77777777', /^[0-7]{1,8}$/, 'up to 8 digits from 0 to 7'),
  '&DEBUG': yesNo('NO'),
  $DELAYCT: integer(256, 1),
  '&DMPTAPE': unitAddress('000'),
  $ESTIME: integer(2, 1),
  $ESTLNCT: integer(2, 1),
  $ESTPUN: integer(100, 1),
  '&FCBV': yesNo('NO'),
  '&INITSVC': integer(255, 200, 255),
  '&JITSIZE': zeroOrAtLeast(8),
  $LINECT: integer(61),
  ...family(LINES_AND_REMOTES, (n) => [
    `LINE${twoDigits(n)}`,
    text('***01', LINE_FORM, 'aaalc: a unit address or ***, a line type 0-5 and a code 0-7'),
  ]),
  '&LOGOPT': yesNo('YES'),
  '&MAXCLAS': integer(8, 1, 64),
  '&MAXJOBS': integer(100, 1),
  '&MAXPART': integer('&MAXXEQS', 1, PARTITIONS),
  '&MAXXEQS': integer(3, 1),
  '&MINBUF': integer('3*&MAXXEQS+2*&NUMRDRS+&NUMINRS+2*&NUMPRTS+&NUMPUNS+&NUMTPBF'),
  // The manual allows any positive size, but a smaller buffer cannot hold one print line.
  '&MLBFSIZ': integer(400, 150, 8192),
  '&MONINTV': integer(5, 0, 10),
  '&NOPRCCW': integer(15, 1),
  '&NOPUCCW': integer(10, 1),
  '&NUMBUF': integer(15, 1),
  '&NUMCONS': integer(0, 0, 8),
  '&NUMDA': integer(2, 1),
  '&NUMDDT': integer(20, 3, 256),
  '&NUMINRS': integer(0),
  '&NUMLNES': integer(0, 0, LINES_AND_REMOTES),
  '&NUMOACE': integer(1, 1),
  '&NUMPRTS': integer(2, 1, 99),
  '&NUMPUNS': integer(1, 0, 99),
  '&NUMRDRS': integer(1, 1, 99),
  '&NUMRJE': integer('&NUMLNES', 0, LINES_AND_REMOTES),
  '&NUMTGV': integer(400, 1),
  '&NUMTPBF': integer('&NUMLNES'),
  '&NUMTPES': integer(1),
  '&NUMTPPR': integer('&NUMLNES'),
  '&NUMTPPU': integer('&NUMLNES'),
  '&NUMTPRD': integer('&NUMLNES'),
  '&NUMWTOQ': integer(15, 3),
  '&OLAYLEV': integer(15, 0, 15),
  '&OREPSIZ': zeroOrAtLeast(10),
  ...subscripted('&OSC', PARTITIONS, (n) => text(LETTERS[n - 1], /^[A-O]$/, 'a letter from A to O')),
  '&OSINOPT': yesNo('NO'),
  '&OUTPOPT': oneOf(0, 0, 1, 2),
  $OUTXS: integer(2000, 1),
  ...subscripted('&PID', PARTITIONS, (n) =>
    text(String(n), /^[A-Z0-9$#@]{1,2}$/, '1 or 2 letters or digits'),
  ),
  ...subscripted('&PRI', PARTITIONS, () => integer(7, 1, 15)),
  $PRICONA: unitAddress('01F'),
  $PRIDCT: integer(61),
  '&PRIHIGH': priority(10),
  '&PRILOW': priority(5),
  '&PRIRATE': integer(0),
  $PRTBOPT: buffering(2),
  '&PRTRANS': yesNo('YES'),
  '&PRTUCS': text('0', /^([AHPQRU]N|[AHPU]11|0)$/, 'AN, HN, PN, QN, RN, UN, A11, H11, P11, U11 or 0'),
  $PUNBOPT: buffering(1),
  '&RDR': unitAddress('0FC'),
  '&RDRPART': text('S', /^[A-Z0-9$#@]{1,8}$/, '1 to 8 letters or digits'),
  $REPRDR: unitAddress('00C'),
  $REPWTR: unitAddress('00E'),
  '&RESCORE': integer(0),
  '&RJOBOPT': yesNo('NO'),
  ...family(LINES_AND_REMOTES, (n) => [
    `RMT${twoDigits(n)}`,
    text(
      standardRemote(n),
      REMOTE_FORM,
      'mmooppiillwtdf: line or **, routes, priorities 00-15, width 0-6, type 0-7, format 0-4, features',
    ),
  ]),
  $RPRBOPT: buffering(1),
  ...subscripted('&RPRI', PRIORITY_STEPS, (n) => priority(10 - n)),
  ...subscripted('&RPRT', PRIORITY_STEPS, (n) =>
    integer([2, 5, 15].at(n - 1) ?? "X'FFFFFF'/60", 1, Math.floor(0xff_ffff / 60)),
  ),
  '&RPS': yesNo('NO'),
  $RPUBOPT: buffering(1),
  '&RQENUM': integer(5, 1),
  '&SIZ2260': oneOf(0, 0, 40, 80),
  '&SPD2260': integer(50),
  '&SPOLMSG': integer('10*&NUMRJE'),
  '&SPOOL': text('SPOOL', /^[A-Z0-9$#@-]{5}$/, 'five characters of a volume serial'),
  '&STRCPU': yesNo('NO'),
  '&STR1978': yesNo('NO'),
  '&TIMEOPT': oneOf(4, 0, 1, 2, 4),
  $TIMEXS: integer(1, 1),
  '&TPBFSIZ': integer(400, 1),
  $TPIDCT: integer(6),
  '&TRACE': integer(0),
  '&USASCII': yesNo('NO'),
  $WAITIME: integer(1, 1),
  '&WCLSREQ': text('********', /^[A-Z0-9*]{1,8}$/, '1 to 8 output classes or asterisks'),
  '&WTLOPT': yesNo('NO'),
  '&WTR': unitAddress('0FE'),
  '&WTRCLAS': uniqueCharacters('HA', 1),
  '&WTRPART': text('*', /^\S{1,8}$/, '* or 1 to 8 characters'),
  '&XBATCHC': uniqueCharacters('', 0),
  '&XBATCHN': text('$$$$$', /^[A-Z$#@][A-Z0-9$#@]{4}$/, 'five characters of a job name'),
  ...subscripted('&XLIN', PRIORITY_STEPS, (n) =>
    integer([2000, 5000, 15_000].at(n - 1) ?? "X'FFFFFF'", n === PRIORITY_STEPS ? 0xff_ffff : 1),
  ),
  ...subscripted('&XPRI', PRIORITY_STEPS, (n) => priority(10 - n)),
  '&XZMFTH': hexByte('FF'),
  '&XZMFTL': hexByte('00'),
  '&XZMULT': yesNo('YES'),
  '&XZPRTY': integer(7, -1, 15),
  ...Object.fromEntries(
    [...`${LETTERS}1234567890`].map((x) => [
      `$$${x}`,
      text(OUTPUT_DESTINATIONS[x] ?? 'A', /^[AB12*]$/, 'A, B, 1, 2 or *'),
    ]),
  ),
};

/** The manual prints this name both ways. */
export const ALIASES: Readonly<Record<string, string>> = { '&NUMLINES': '&NUMLNES' };
