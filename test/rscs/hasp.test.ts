import { expect, test } from 'vitest';
import { copyJob, Remote } from '../hasp/remote.js';
import { scratchFolder } from '../support/cli.js';
import { chain, Network, textOf } from './network.js';
import { headersIn, Peer } from './peer.js';

const withCards = (job, ...cards) => [job[0], ...cards, ...job.slice(1)];
const BOTH = [
  ...copyJob('BOTH', ['PRINTED']),
  ...copyJob('', ['PUNCHED'], 'SYSOUT=B')
    .slice(1)
    .map((card) => card.replace('//COPY', '//PUN')),
];

test.each(['/*ROUTE XEQ CHARLIE', '/*XEQ CHARLIE'])(
  '%s runs a job there, and its output comes home under its own number',
  (xeq) => {
    const { network, alpha, charlie } = chain();
    alpha.command('$T JOB 41');
    const remote = new Remote(alpha.hasp, 'REMOTE3').submit(withCards(BOTH, xeq));
    network.run();
    expect([alpha, charlie].map((node) => node.logged(/BEGINNING EXEC/).length)).toEqual([0, 1]);
    const messages = remote.messages();
    const [, number] = /^JOB (\d+) ON RM3.RD1 -- BOTH/.exec(messages[0]);
    expect(messages).toContain(`JOB ${number} QUEUED FOR EXECUTION AT CHARLIE`);
    expect(messages).toContain('DMTRGX170I FROM CHARLIE: JOB 1 ON NET.RD1 -- BOTH');
    expect(
      alpha
        .command('$DN')
        .slice(0, 2)
        .map((line) => line.split(' ', 2)[1]),
    ).toEqual([number, number]);
    const pages = remote.pages();
    expect(pages[0][0]).toMatch(new RegExp(`START JOB +${number}\\..*BOTH`));
    expect(pages.at(-2)).toEqual(['PRINTED']);
    expect(remote.deck().slice(1).map(textOf)).toEqual(['PUNCHED']);
    for (const node of network.nodes.values())
      expect([node.files, node.hasp.spool.jobCount]).toEqual([[], 0]);
  },
);

test('a printout is the same whether the job runs here or there', () => {
  const { network, alpha } = chain();
  const lines = Array.from({ length: 150 }, (_, index) => `LINE ${index}`);
  const remote = new Remote(alpha.hasp);
  const [here, there] = ['ALPHA', 'CHARLIE'].map((node) => {
    remote.submit(['//LONG JOB (A,R,,,,,,,60)', `/*XEQ ${node}`, ...copyJob('LONG', lines).slice(1)]);
    network.run();
    return remote.pages().slice(2, -1);
  });
  expect(here).toHaveLength(3);
  expect(there).toEqual(here);
});

test('the deck goes out in its order, with its data, delimiters and routes', () => {
  const network = new Network();
  const alpha = network.add('ALPHA', ['LINK MVS NJI', 'LINK B NJI']);
  const deck = [
    "//DECK JOB (1,R9),'ADA',CLASS=C,",
    '//  TYPRUN=HOLD',
    '/*ROUTE XEQ MVS',
    '/*SETUP TAPE1',
    '/*ROUTE PUNCH B.ANN',
    '//S EXEC PGM=X',
    '//A DD DATA,',
    '//* between',
    '//  DLM=ZZ',
    '//NOT JOB',
    '/*',
    'ZZ',
    '//B DD *',
    '/*',
    '//C DD *',
    'DATA',
    '/*',
    '//',
  ];
  new Remote(alpha.hasp, 'REMOTE2').submit(['/*PRIORITY 12', ...deck]);
  network.run();
  const records = new Peer(alpha, 'MVS').signOn().send('A09800').records();
  expect(
    records
      .filter(({ srcb, data }) => srcb === 0x80 && data.length > 0)
      .map(({ data }) => textOf(data.subarray(1))),
  ).toEqual(deck);
  const [header] = headersIn(records, 0xc0);
  const names = [24, 64, 72, 80, 96, 104, 112, 120, 152].map((offset) =>
    textOf(header.subarray(offset, offset + 8)),
  );
  expect(names).toEqual(['DECK', 'ALPHA', 'R2', 'MVS', 'ALPHA', 'R2', 'B', 'ANN', 'ADA']);
  expect([header[6], header[8], header[9]]).toEqual([0xc3, 0x80, 12]);
});

test.each([
  ['/*ROUTE PRINT BRAVO.R2', 'SYSOUT=A', 'BRAVO', 'REMOTE2'],
  ['/*ROUTE PRINT REMOTE2', 'SYSOUT=A', 'ALPHA', 'REMOTE2'],
  ['/*ROUTE PRINT CHARLIE.RMT4', 'SYSOUT=A', 'CHARLIE', 'REMOTE4'],
  ['//* none', 'SYSOUT=A,DEST=BRAVO.R5', 'BRAVO', 'REMOTE5'],
])('output routed by "%s" and %s prints at %s on %s', (card, sysout, node, remote) => {
  const { network, alpha } = chain();
  new Remote(alpha.hasp).submit(withCards(copyJob('ROUTED', ['HELLO'], sysout), '/*XEQ CHARLIE', card));
  network.run();
  expect(new Remote(network.nodes.get(node).hasp, remote).pages().at(-2)).toEqual(['HELLO']);
});

test("a user's job runs and its output waits for the user, but its command cards count for nothing", () => {
  const { network, alpha, charlie } = chain();
  const internal = [
    '//I EXEC PGM=IEBGENER',
    '//SYSPRINT DD DUMMY',
    '//SYSUT2 DD SYSOUT=(A,INTRDR)',
    '//SYSUT1 DD DATA,DLM=ZZ',
    '/*$P',
    'ZZ',
  ];
  for (const node of ['CHARLIE', 'ALPHA'])
    alpha.send(node, ['/*$P', ...copyJob('MINE', ['HELLO']), ...internal], { kind: 'job' });
  network.run();
  expect(alpha.filesOf('ALICE').map(({ tag }) => [tag.kind, tag.name])).toEqual(
    Array(2).fill(['print', 'MINE']),
  );
  for (const node of [alpha, charlie])
    expect(
      node.logged(/^NET.RD1 .*FROM THE NETWORK|^INTRDR1 -- CARD IGNORED \(COMMAND FROM THE NETWORK\)/),
    ).toHaveLength(2);
});

test.each([
  ['JOBS=NO', ['//A JOB'], 'JOBS FROM LINK BRAVO ARE NOT RUN'],
  ['', ['JUST CARDS'], 'IT HAS NO JOB CARD'],
  ['', ['//A JOB', new Uint8Array(81).fill(0xc1)], 'IT HAS RECORDS OF MORE THAN 80 COLUMNS'],
])('a job that cannot be run goes back (%#)', (charlieLink, cards, reason) => {
  const { network, alpha, charlie } = chain({ charlieLink });
  alpha.send('CHARLIE', cards, { kind: 'job' });
  network.run();
  expect(alpha.filesOf('ALICE').map(({ tag }) => [tag.records, tag.note])).toEqual([
    [cards.length, `RETURNED BY CHARLIE -- ${reason}`],
  ]);
  expect(charlie.hasp.spool.jobCount).toBe(0);
});

test('a job for an unknown node is deleted, or comes back to its workstation as cards', () => {
  const { network, alpha, bravo } = chain();
  const job = withCards(copyJob('LOST', []), '/*XEQ MARS');
  expect(new Remote(bravo.hasp).submit(job).messages()).toContain(
    'JOB 1 -- NO ROUTE TO THE EXECUTION NODE MARS',
  );
  const remote = new Remote(alpha.hasp).submit(job);
  network.run();
  expect(remote.messages().join()).toContain('RETURNED BY BRAVO -- NO ROUTE TO MARS');
  expect(remote.deck().slice(1).map(textOf)).toEqual([...job, '/*']);
});

test.each(['ALPHA', 'CHARLIE'])(
  'a job gives one printout, wherever in its spool work %s is killed',
  (victim) => {
    for (let statements = 1, wasKilled = true; wasKilled; statements += 3) {
      const { network, alpha } = chain({ options: { [victim]: { folder: scratchFolder() } } });
      new Remote(alpha.hasp)
        .submit(withCards(copyJob('ONCE', ['HELLO']), '/*XEQ CHARLIE'))
        .session.close('done');
      const node = network.nodes.get(victim);
      const { database } = node.rscs.spool;
      const run = database.run.bind(database);
      let left = statements;
      database.run = (...call) => (--left === 0 && node.kill(), run(...call));
      network.run(2);
      wasKilled = left <= 0;
      left = -1;
      if (wasKilled) node.start();
      network.run(30);
      const remote = new Remote(alpha.hasp);
      expect([statements, remote.pages()?.at(-2), remote.pages()]).toEqual([
        statements,
        ['HELLO'],
        undefined,
      ]);
      network.nodes.forEach((each) => each.kill());
    }
  },
);
