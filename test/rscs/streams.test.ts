import fc from 'fast-check';
import { expect, test } from 'vitest';
import { printLinesOf } from '../../src/runtime/rscs/content.js';
import { Paper } from '../../src/cards/paper.js';
import { bytesOf } from '../support/bytes.js';
import { codePage, Network, numbered, pair } from './network.js';
import {
  block,
  dataRecord,
  dataSetSection,
  ebcdic,
  header,
  headersIn,
  jobSection,
  Peer,
  record,
  section,
} from './peer.js';

function hub(options) {
  const network = new Network();
  const bravo = network.add('BRAVO', ['LINK ALPHA NJI', 'LINK CHARLIE NJI'], options);
  return { network, bravo, alpha: new Peer(bravo, 'ALPHA').signOn() };
}

const forBob = (fields) => header(0x99, 0xe0, dataSetSection('BRAVO', 'BOB', fields));
const TRAILER = header(0x99, 0xd0, section(44, 0));

test('forwards unknown sections, spanned records and page data byte for byte, and counts the hop', () => {
  const { bravo, alpha } = hub();
  const noise = (length, type) =>
    section(length, type, { 4: Array.from({ length: length - 4 }, (_, index) => (index * 7) & 255) });
  const job = [jobSection('ALPHA', { 14: [0, 3] }), noise(52, 0x84), noise(700, 0xc5)];
  const dataSet = [
    dataSetSection('CHARLIE', 'R5', { 100: [0x80] }),
    section(64, 0, {}, 0x80),
    noise(300, 0x89),
  ];
  const trailer = [section(48, 0), noise(12, 0x89)];
  const data = [
    record(0x99, 0xa0, [133, ...ebcdic('1ASA')]),
    record(0x99, 0x90, [1, 0x8b]),
    record(0x99, 0x98, [253, 2, 0, ...Array(253).fill(9)]),
    record(0x99, 0x94, [255, ...Array(255).fill(0x10)]),
    record(0x99, 0x9c, [4, 1, 2, 3, 4]),
    record(0x99, 0xb0, [3, 0x5a, 0, 0x26]),
  ];
  alpha.send(
    '909900',
    header(0x99, 0xc0, ...job),
    header(0x99, 0xe0, ...dataSet),
    data,
    header(0x99, 0xd0, ...trailer),
    '998000',
  );
  expect(alpha.controls()).toEqual(['A099', 'C099']);
  expect(bravo.files[0].tag.records).toBe(4);

  const charlie = new Peer(bravo, 'CHARLIE').signOn({ buffer: 300 });
  expect(charlie.controls()).toEqual(['9099']);
  const buffers = charlie.send('A09900').buffers();
  const records = buffers.flatMap((buffer) => buffer.records);
  job[0][15] = 4;
  expect([0xc0, 0xe0, 0xd0].map((srcb) => headersIn(records, srcb))).toEqual(
    [job, dataSet, trailer].map((parts) => [Buffer.concat(parts)]),
  );
  expect(
    records.filter(({ srcb }) => srcb < 0xc0).map(({ rcb, srcb, data: bytes }) => record(rcb, srcb, bytes)),
  ).toEqual([...data, record(0x99, 0x80)]);
  for (const buffer of buffers) {
    expect(buffer.length).toBeLessThanOrEqual(300);
    if (buffer.records.some(({ srcb, data: bytes }) => srcb >= 0xc0 || bytes.length === 0))
      expect(buffer.records).toHaveLength(1);
  }
  expect(bravo.files).toHaveLength(1);
  charlie.send('C09900');
  expect(bravo.files).toHaveLength(0);
});

test('records of every length up to 32,760 arrive as they were sent', () => {
  const { network, alpha, bravo } = pair('BUFFER=300');
  const lengths = [0, 1, 252, 253, 254, 255, 256, 507, 508, 509, 763, 764, 32_760];
  const records = lengths.map((length) =>
    Uint8Array.from({ length }, (_, index) => (index % 300 < 40 ? 0x40 : index * length)),
  );
  alpha.send('BOB@BRAVO', records, { kind: 'print', dataSet: { carriage: 'none', recordLength: 32_760 } });
  network.run();
  expect(bravo.recordsOf(bravo.files[0]).map(({ data }) => data)).toEqual(records);
});

test('prints a data set that mixes ASA, machine and no carriage control', () => {
  const { bravo, alpha } = hub();
  const line = (srcb, control, text) => record(0x99, srcb, [133, ...control, ...ebcdic(text)]);
  const asa = (text) => line(0xa0, [], text);
  const lines = [
    asa('1TITLE'),
    asa('+_____'),
    asa('0TWO'),
    line(0x90, [0x0b], ''),
    line(0x80, [], 'PLAIN'),
    line(0xb0, [0x5a], 'PAGE'),
    line(0x90, [0x89], 'LAST'),
    line(0x90, [0x09], 'TOP'),
  ];
  alpha.sendJob(0x99, [jobSection('ALPHA')], forBob({ 100: [0x80] }), lines);
  const paper = new Paper();
  for (const printLine of printLinesOf(bravo.rscs.files, bravo.files[0], codePage, 132))
    paper.write(printLine, codePage);
  expect(paper.tearOff()).toBe('TITLE\r_____\n\nTWO\nPLAIN\nLAST\n\fTOP\n');
});

test('takes fourteen streams at once', () => {
  const { bravo, alpha } = hub();
  const streams = [0x98, 0x99].flatMap((first) => [0, 1, 2, 3, 4, 5, 6].map((unit) => first + 16 * unit));
  const each = (make) => alpha.send(streams.flatMap(make));
  each((rcb) => Buffer.from([0x90, rcb, 0]));
  each((rcb) => header(rcb, 0xc0, jobSection('ALPHA', { 80: 'CHARLIE' })));
  each((rcb) =>
    rcb & 1
      ? header(rcb, 0xe0, dataSetSection('CHARLIE', 'BOB'))
      : header(rcb, 0xe0, section(8, 0, {}, 0x40)),
  );
  for (const text of ['ONE', 'TWO']) each((rcb) => dataRecord(`${text} ${rcb}`, rcb));
  each((rcb) => [...header(rcb, 0xd0, section(44, 0)), record(rcb, 0)]);
  expect(alpha.controls().filter((control) => control.startsWith('C0'))).toHaveLength(14);
  const files = bravo.files.toSorted((first, second) => first.id - second.id);
  expect(files.map((file) => [file.tag.kind, ...bravo.cardsOf(file)])).toEqual(
    streams.map((rcb) => [rcb & 1 ? 'punch' : 'job', `ONE ${rcb}`, `TWO ${rcb}`]),
  );
});

test('sends on seven streams, and on fewer to a receiver that denies the others, until it invites them', () => {
  const { bravo, alpha, network } = hub();
  for (const text of numbered(10)) bravo.send('ANN@ALPHA', [text]);
  network.run();
  const requests = alpha.controls();
  expect(requests).toEqual(['9099', '90A9', '90B9', '90C9', '90D9', '90E9', '90F9']);
  alpha.send(
    'A09900',
    requests.slice(1).map((request) => `B0${request.slice(2)}00`),
  );
  expect(alpha.send('C09900').controls()).toEqual(['9099']);
  expect(alpha.send('D0A900').controls()).toEqual(['90A9']);
  expect(bravo.files.map(({ tag }) => tag.isHeld)).toEqual(Array(9).fill(undefined));
});

test('stops a stream whose FCS bit is off, and all of them for wait-a-bit', () => {
  const { bravo, alpha, network } = hub();
  bravo.send('ANN@ALPHA', ['CARD']);
  network.run();
  alpha.take();
  alpha.fcs = [0x8f, 0xce];
  expect(alpha.send('A09900').records()).toEqual([]);
  alpha.fcs = [0xcf, 0xcf];
  expect(alpha.send(Buffer.alloc(0)).records()).toEqual([]);
  expect(
    alpha
      .raw(block(bytesOf('1070')))
      .records()
      .at(-1).data,
  ).toHaveLength(0);
});

test('a receiver cancel is answered with an abort, the file is held, and its sender is told', () => {
  const { bravo, alpha, network } = hub();
  bravo.send('ANN@ALPHA', ['CARD']);
  network.run();
  alpha.fcs = [0x8f, 0xce];
  alpha.send('A09900').take();
  expect(alpha.send('B099C2100400').records()).toMatchObject([{ rcb: 0x99, isAbort: true }]);
  expect(bravo.files[0].tag.isHeld).toBe(true);
  expect(bravo.messagesOf('ALICE')).toEqual([
    'DMTNCM190E FILE 0001 HELD ON LINK ALPHA -- THE OTHER END CANCELLED IT',
  ]);
});

test('an abort, a second request or a lost line leaves nothing of the file', () => {
  const { bravo, alpha } = hub();
  const begin = () =>
    alpha.send('909900', header(0x99, 0xc0, jobSection('ALPHA')), forBob(), dataRecord('HALF'));
  begin().send('998040');
  expect(alpha.controls()).toEqual(['A099', 'B099']);
  begin();
  begin().wire.close();
  bravo.network.run();
  expect(bravo.rscs.spool.database.all('SELECT * FROM data_sets')).toEqual([]);
  expect(bravo.command('QUERY ALPHA')[0]).toContain('R=0');
});

test('data sets for several places become a file for each, and one data set may go to two', () => {
  const { bravo, alpha } = hub();
  const to = (node, user, number, fields) =>
    header(0x99, 0xe0, dataSetSection(node, user, { 44: [0, number], ...fields }));
  const defaults = { 112: 'BRAVO', 120: 'DAVE' };
  const sets = [
    to('BRAVO', 'BOB', 1),
    to('CHARLIE', 'ANN', 1),
    dataRecord('BOTH'),
    to('BRAVO', 'EMPTY', 2),
    to('BRAVO', 'BOB', 3),
    dataRecord('MORE'),
    to('', '', 4),
    dataRecord('DEFAULT'),
  ];
  expect(alpha.sendJob(0x99, [jobSection('ALPHA', defaults)], ...sets)).toEqual(['A099', 'C099']);
  expect(bravo.files.map((file) => [file.tag.to.user, ...bravo.cardsOf(file)])).toEqual([
    ['BOB', 'BOTH', 'MORE'],
    ['ANN', 'BOTH'],
    ['EMPTY'],
    ['DAVE', 'DEFAULT'],
  ]);
});

test("takes the 1979 header without a print or punch flag, blanks dropped from a header, and JES2's path records", () => {
  const { bravo, alpha } = hub();
  const early = section(92, 0, { 4: 'BRAVO', 12: 'BOB', 47: [0xc2], 54: [0, 80] });
  const cutShort = record(0x99, 0xe0, Buffer.concat([bytesOf('00600000'), early.subarray(0, 60)]));
  alpha.send('F0D41B C1*24 00');
  expect(alpha.sendJob(0x99, [jobSection('ALPHA')], cutShort, dataRecord('OLD'))).toEqual(['A099', 'C099']);
  expect(bravo.files[0].tag.kind).toBe('punch');
});

const JOB = () => header(0x99, 0xc0, jobSection('ALPHA'));
const withLength = (bytes, length) => (bytes.writeUInt16BE(length), bytes);

test.each([
  ['has no job header', () => [forBob()]],
  ['second job header', () => [JOB(), JOB()]],
  ['claims 400 bytes where 200 are left', () => [header(0x99, 0xc0, withLength(jobSection('ALPHA'), 400))]],
  ['claims 0 bytes', () => [header(0x99, 0xc0, withLength(jobSection('ALPHA'), 0))]],
  ['has only 40 bytes', () => [header(0x99, 0xc0, section(40, 0))]],
  ['general section is missing', () => [header(0x99, 0xc0, section(200, 0x84))]],
  ['no origin node', () => [header(0x99, 0xc0, jobSection(''))]],
  ['no destination node', () => [JOB(), header(0x99, 0xe0, dataSetSection('', ''))]],
  ['out of sequence', () => [header(0x99, 0xc0, jobSection('ALPHA'), section(600, 0xc0)).toSpliced(1, 1)]],
  [
    'lacks its last segment',
    () => [header(0x99, 0xc0, jobSection('ALPHA'), section(600, 0xc0))[0], dataRecord('X')],
  ],
  ['before any data set header', () => [JOB(), dataRecord('X')]],
  ['no first segment', () => [JOB(), forBob(), record(0x99, 0x8c, [1, 1])]],
  ['no last segment', () => [JOB(), forBob(), record(0x99, 0x88, [1, 1, 0, 1]), TRAILER]],
  ['longer than 32760', () => [JOB(), forBob(), record(0x99, 0x88, [1, 0xff, 0, 1])]],
  ['no job trailer', () => [JOB(), forBob(), dataRecord('X')]],
  ['follows the job trailer', () => [JOB(), forBob(), TRAILER, dataRecord('X')]],
])('a file is cancelled with "%s", and the link goes on', (reason, records) => {
  const { bravo, alpha } = hub();
  expect(alpha.send('909900', ...records(), '998000').controls()).toEqual(['A099', 'B099']);
  expect(bravo.logged(/910E/)).toEqual([expect.stringContaining(reason)]);
  expect(alpha.sendCards('BRAVO', 'BOB', ['GOOD'])).toEqual(['A099', 'C099']);
  expect(bravo.rscs.spool.database.all('SELECT * FROM data_sets')).toHaveLength(1);
});

test.each([
  ['a block claims a length of 4', (peer) => peer.raw('00000004 00*12')],
  ['a record of 200 bytes overruns its block of 20', (peer) => peer.raw('00000014 00*7 C8 00*8')],
  ['has a bad string length', (peer) => peer.send('9980FF010203')],
  ['a record of 310 bytes is not spanned', (peer) => peer.send('9980 9F*10 00')],
  ['unknown RCB 95', (peer) => peer.send('9580C14000')],
  ['without permission', (peer) => peer.send(dataRecord('X'))],
  [
    'buffer 7 came where 1 was due',
    (peer) => Object.assign(peer.send(Buffer.alloc(0)), { count: 7 }).send('909900'),
  ],
  ['a second sign-on', (peer) => peer.send('F0C929 C1*8 00*7 1000 40*16')],
])('the line ends with "%s", and the other links go on', (reason, act) => {
  const { bravo, alpha } = hub();
  const charlie = new Peer(bravo, 'CHARLIE').signOn();
  expect(act(alpha).isClosed).toBe(true);
  expect(bravo.logged(/143I/)).toEqual([expect.stringContaining(reason)]);
  expect(charlie.sendCards('BRAVO', 'BOB', ['GOOD'])).toEqual(['A099', 'C099']);
});

test('a full spool acknowledges nothing, and the file comes when there is room', () => {
  const { network, alpha, bravo } = pair('', '', { bravoOptions: { maxBytes: 600_000 } });
  const noisy = (count) => numbered(count).map((text) => text.padEnd(80, 'ABCDEFG'));
  for (const name of ['FIRST', 'SECOND']) {
    alpha.send('BOB@BRAVO', noisy(4000), { name });
    network.run(5);
  }
  expect(
    [alpha.files, bravo.files].map((files) => files.map(({ tag }) => [tag.name, tag.isHeld ?? false])),
  ).toEqual([[['SECOND', false]], [['FIRST', false]]]);
  expect(bravo.log.join()).toContain('the spool is full');
  bravo.command('PURGE 1');
  network.run(40);
  expect(bravo.files.map((file) => bravo.cardsOf(file))).toEqual([noisy(4000)]);
});

test('mutated traffic costs at most its own line, with a reason, and never stores what cannot be read', () => {
  const { network, alpha, bravo } = pair('STREAMS=2', '', { bravo: ['LINK CHARLIE NJI'] });
  const charlie = new Peer(bravo, 'CHARLIE').signOn();
  network.onCable = (cable) => (cable.isRecording = true);
  alpha.send('BOB@BRAVO', [new Uint8Array(600).fill(9, 0, 300), 'LINE'], {
    kind: 'print',
    dataSet: { carriage: 'machine', recordLength: 600 },
  });
  alpha.send('BRAVO', ['//A JOB'], { kind: 'job' });
  alpha.command('FORCE BRAVO');
  alpha.command('START BRAVO');
  network.run();
  alpha.command('CMD BRAVO QUERY SYSTEM');
  alpha.command('MSG BRAVO BOB HELLO');
  network.run();
  const traffic = Buffer.concat(network.cables.at(-1).sent[0]);
  expect(traffic.length).toBeGreaterThan(900);
  alpha.kill();
  network.run();

  const edit = fc.tuple(
    fc.nat(traffic.length - 1),
    fc.oneof(fc.nat(255), fc.constantFrom(0, 0x40, 0x80, 0xc0, 0xff)),
  );
  const internalFaults =
    /undefined|is not a function|Cannot read|out of bounds|Invalid (typed )?array|RangeError|TypeError|108E/;
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
      const mutated = Buffer.from(traffic);
      for (const [offset, value] of edits) mutated[offset] = value;
      bravo.log.length = 0;
      new Peer(bravo, 'ALPHA').raw(mutated).wire.close();
      network.run(0.1);
      expect(bravo.log.join('\n')).not.toMatch(internalFaults);
      expect([bravo.status('ALPHA'), bravo.status('CHARLIE')]).toEqual(['ACTIVE', 'CONNECT']);
      for (const file of [...bravo.files]) {
        expect(bravo.recordsOf(file)).toHaveLength(file.tag.records);
        bravo.rscs.files.delete(file);
      }
      expect(bravo.rscs.spool.database.all('SELECT * FROM data_sets')).toEqual([]);
      bravo.rscs.spool.database.run('DELETE FROM network_arrivals');
    }),
    { numRuns: 600 },
  );
  expect(charlie.sendCards('BRAVO', 'BOB', ['GOOD'])).toEqual(['A099', 'C099']);
});
