import { expect, test } from 'vitest';
import { hexOf } from '../support/bytes.js';
import { scratchFolder } from '../support/cli.js';
import { seededRandom } from '../support/faulty-wire.js';
import { chain, codePage, Network, numbered, pair } from './network.js';
import { Peer } from './peer.js';

const COMPLETE = /8FCFC0[9A-F]900/;

/** Cuts the first line on which `name` acknowledges a file, before the acknowledgement gets through. */
function loseAcknowledgement(network, name, afterwards = () => {}) {
  network.onCable = (cable) => {
    cable.watch = (bytes, side) => {
      if (cable.names[side] !== name || !COMPLETE.test(hexOf(bytes)) || !network.onCable) return;
      network.onCable = undefined;
      cable.cut();
      afterwards();
    };
  };
}

function triangle() {
  const network = new Network();
  return {
    network,
    alpha: network.add('ALPHA', [
      'LINK BRAVO NJI BRAVO:1',
      'LINK CHARLIE NJI CHARLIE:1',
      'ROUTE BRAVO CHARLIE',
    ]),
    bravo: network.add('BRAVO', ['LINK ALPHA NJI', 'LINK CHARLIE NJI CHARLIE:1']),
    charlie: network.add('CHARLIE', ['LINK ALPHA NJI', 'LINK BRAVO NJI', 'ROUTE BRAVO ALPHA']),
  };
}

test('a file is stored while the next link is down, and its sender hears of each hop', () => {
  const { network, alpha, bravo, charlie } = chain();
  network.cut('BRAVO', 'CHARLIE');
  alpha.send('BOB@CHARLIE', ['CARD']);
  network.run();
  expect([alpha, bravo, charlie].map(({ files }) => files.length)).toEqual([0, 1, 0]);
  network.mend('BRAVO', 'CHARLIE');
  network.run(30);
  expect(charlie.filesOf('BOB').map(({ tag }) => tag.hops)).toEqual([2]);
  expect(alpha.messagesOf('ALICE').sort()).toEqual([
    'DMTNCM147I SENT FILE 0001 (0001) ON LINK BRAVO TO CHARLIE (BOB)',
    'DMTRGX170I FROM BRAVO: DMTNCM147I SENT FILE 0001 (0001) ON LINK CHARLIE TO CHARLIE (BOB)',
    'DMTRGX170I FROM CHARLIE: DMTAXM104I FILE 0001 (0001) SPOOLED TO CHARLIE (BOB) -- ORG ALPHA (ALICE)',
  ]);
});

test('each file sent or received gives an accounting card in the layout of B.3.9.1', () => {
  const { network, alpha, bravo } = chain();
  alpha.send('BOB@CHARLIE', numbered(300), { spoolClass: 'N' });
  network.run();
  expect(bravo.accounting.map((card) => card[77])).toEqual([2, 1]);
  const [card] = bravo.accounting;
  const text = (start, end) => codePage.decode(card.subarray(start, end));
  expect([text(8, 16), text(32, 49), text(56, 64), text(78, 80)]).toEqual([
    'ALICE   ',
    'ALPHA   CHARLIE N',
    'BOB     ',
    'C0',
  ]);
  expect([hexOf(card.subarray(28, 32)), card[49], hexOf(card.subarray(52, 56))]).toEqual([
    '00010001',
    0x82,
    '0000012C',
  ]);
  expect(text(16, 28)).toMatch(/^030[78]84\d{4}09$/);
});

test("files go in the order of the link's classes, then by priority, and other classes wait", () => {
  const { network, alpha, bravo } = pair('STREAMS=1 CLASS=BA');
  for (const name of ['A50', 'C01', 'A10', 'B90', 'A50X'])
    alpha.send('BOB@BRAVO', [], { name, spoolClass: name[0], priority: parseInt(name.slice(1)) });
  network.run();
  expect(bravo.filesOf('BOB').map(({ tag }) => tag.name)).toEqual(['B90', 'A10', 'A50', 'A50X']);
  alpha.command('START BRAVO CLASS *');
  network.run();
  expect(bravo.filesOf('BOB').at(-1).tag).toMatchObject({ name: 'C01', spoolClass: 'C', priority: 1 });
});

test('the alternate path is taken only while the direct link is down, and never straight back', () => {
  const { network, alpha, bravo, charlie } = triangle();
  const hopsOfNext = () => {
    network.run(31);
    alpha.send('BOB@BRAVO', []);
    network.run();
    return bravo.filesOf('BOB').at(-1).tag.hops;
  };
  expect(hopsOfNext()).toBe(1);
  network.cut('ALPHA', 'BRAVO');
  expect(hopsOfNext()).toBe(2);
  network.cut('CHARLIE', 'BRAVO');
  hopsOfNext();
  expect(charlie.files.map(({ tag }) => tag.hops)).toEqual([1]);
  network.mend('ALPHA', 'BRAVO');
  expect(hopsOfNext()).toBe(1);
});

test.each([
  ['punch', 'BOB@NOWHERE'],
  ['job', 'NOWHERE'],
])('a %s file that has no route comes back to its sender with the reason', (kind, to) => {
  const { network, alpha, bravo } = chain();
  alpha.send(to, ['//A JOB', 'CARD'], { kind });
  network.run();
  const [file] = alpha.filesOf('ALICE');
  expect(file.tag).toMatchObject({
    kind: 'punch',
    name: 'TEST',
    note: 'RETURNED BY BRAVO -- NO ROUTE TO NOWHERE',
  });
  expect([alpha.cardsOf(file), bravo.files]).toEqual([['//A JOB', 'CARD'], []]);
  expect(alpha.messagesOf('ALICE')).toContain(
    'DMTRGX170I FROM BRAVO: DMTAXM103E FILE 0001 (0001) RETURNED BY BRAVO -- NO ROUTE TO NOWHERE',
  );
});

test('a file in a routing loop comes back at the hop limit, and a message in one dies out', () => {
  const network = new Network();
  const add = (name, lines) => network.add(name, lines, { local: 'HOPS=10' });
  const alpha = add('ALPHA', ['LINK B NJI B:1', 'ROUTE * B']);
  const loop = [
    add('B', ['LINK ALPHA NJI', 'LINK C NJI C:1', 'LINK D NJI', 'ROUTE * C']),
    add('C', ['LINK B NJI', 'LINK D NJI D:1', 'ROUTE * D']),
    add('D', ['LINK C NJI', 'LINK B NJI B:1', 'ROUTE * B']),
  ];
  network.run();
  alpha.send('BOB@LOST', ['CARD']);
  alpha.command('MSG LOST BOB HELLO');
  network.run(5);
  expect(alpha.filesOf('ALICE').map(({ tag }) => tag.note)).toEqual([
    'RETURNED BY B -- TOO MANY HOPS (10) ON THE WAY TO LOST',
  ]);
  expect(loop.flatMap((node) => [...node.files, ...node.logged(/332E/)])).toEqual([
    'DMTRGX332E MESSAGE FOR LOST IS IN A ROUTING LOOP -- DROPPED',
  ]);
});

test('a file that can go neither on nor back is held until the operator gives it a route', () => {
  const { network, bravo, charlie } = chain({ BRAVO: ['LINK X NJI'] });
  const peer = new Peer(bravo, 'X').signOn();
  peer.name = 'FARAWAY';
  peer.sendCards('DELTA', 'BOB', ['CARD']);
  expect(bravo.logged(/103E/)).toEqual(['DMTAXM103E FILE 0001 (0077) HELD AT BRAVO -- NO ROUTE TO DELTA']);
  bravo.command('TRANSFER 1 TO CHARLIE BOB');
  network.run();
  expect(charlie.filesOf('BOB').map((file) => charlie.cardsOf(file))).toEqual([['CARD']]);
});

test.each(['BRAVO', 'CHARLIE'])("a file is delivered once when %s's acknowledgement is lost", (name) => {
  const { network, alpha, charlie } = chain();
  loseAcknowledgement(network, name);
  alpha.send('BOB@CHARLIE', ['CARD']);
  network.run(5);
  expect(network.nodes.get(name).logged(/112I/)).toHaveLength(1);
  expect([...network.nodes.values()].flatMap(({ files }) => files)).toEqual(charlie.filesOf('BOB'));
  expect(charlie.files).toHaveLength(1);
});

test('a repeat is known when it comes by another path, after the first has been taken', () => {
  const { network, alpha, bravo } = triangle();
  loseAcknowledgement(network, 'BRAVO', () => {
    network.cut('ALPHA', 'BRAVO');
    bravo.rscs.files.delete(bravo.files[0]);
  });
  network.run();
  alpha.send('BOB@BRAVO', ['CARD']);
  network.run(5);
  expect(bravo.logged(/112I/)).toEqual([expect.stringContaining('ON LINK CHARLIE')]);
  expect(bravo.files).toEqual([]);
});

test('the same cards sent twice, and a file sent away and back, are no repeats', () => {
  const { network, alpha, bravo } = pair();
  alpha.send('BOB@BRAVO', ['CARD']);
  alpha.send('BOB@BRAVO', ['CARD']);
  network.run();
  bravo.command('TRANSFER 1 TO ALPHA ANN');
  network.run();
  alpha.command('TRANSFER 3 TO BRAVO BOB');
  network.run();
  expect(bravo.filesOf('BOB').map(({ id }) => id)).toEqual([2, 3]);
});

test('500 files cross a ring of five whole and once, while links are cut and nodes killed', () => {
  const random = seededRandom(Number(process.env.RING_SEED ?? 1));
  const pick = (count) => Math.floor(random() * count);
  const names = ['N0', 'N1', 'N2', 'N3', 'N4'];
  const network = new Network();
  const folder = scratchFolder();
  const nodes = names.map((name, index) => {
    const [right, farRight, farLeft, left] = [1, 2, 3, 4].map((step) => names[(index + step) % 5]);
    const link = (other) =>
      `LINK ${other} NJI ${other}:175 BUFFER=1000 ${[name, other].sort().join() === 'N0,N1' ? 'LINE=BSC' : ''}`;
    const routes = [
      `${right} ${left}`,
      `${left} ${right}`,
      `${farRight} ${right} ${left}`,
      `${farLeft} ${left} ${right}`,
    ];
    return network.add(name, [link(right), link(left), ...routes.map((route) => `ROUTE ${route}`)], {
      folder,
    });
  });
  const faults = { cuts: 0, kills: 0 };
  let isStormy = true;
  // A line goes in the middle of what it carries, and a node between any two of its statements to the spool.
  network.onCable = (cable) => {
    cable.watch = () => {
      if (!isStormy || cable.isCut || random() > 0.01) return;
      faults.cuts++;
      cable.cut();
    };
  };
  const doom = (node) => {
    const { database } = node.rscs.spool;
    const run = database.run.bind(database);
    let left = 1 + pick(1500);
    database.run = (...call) => {
      if (isStormy && !node.isSending && --left === 0) {
        faults.kills++;
        node.kill();
      }
      return run(...call);
    };
  };
  nodes.forEach(doom);
  const revive = (node) => (node.start(), doom(node));

  const sent = [];
  while (sent.length < 500) {
    const [node, to] = [nodes[pick(5)], pick(5)];
    if (!node.isAlive && random() < 0.3) revive(node);
    else if (node.isAlive && node !== nodes[to]) {
      const file = {
        to: names[to],
        cards: numbered(pick(10) === 0 ? 1 + pick(2000) : 1 + pick(30), `FILE ${sent.length}`),
      };
      node.isSending = true;
      node.send(`BOB@${file.to}`, file.cards, { name: `F${sent.length}` });
      node.isSending = false;
      sent.push(file);
    }
    const link = [names[to], names[(to + 1) % 5]];
    if (random() < 0.02) network.cut(...link);
    else if (random() < 0.2) network.mend(...link);
    network.run(random() * 0.5);
  }
  isStormy = false;
  network.barred.clear();
  for (const node of nodes) if (!node.isAlive) revive(node);
  network.run(120);

  const arrived = nodes.flatMap((node) =>
    node.files.map((file) => ({
      index: Number(file.tag.name.slice(1)),
      to: node.name,
      cards: node.cardsOf(file),
    })),
  );
  expect(arrived.sort((first, second) => first.index - second.index)).toEqual(
    sent.map((file, index) => ({ index, ...file })),
  );
  const repeats = nodes.flatMap((node) => node.logged(/112I/)).length;
  expect(Math.min(faults.cuts, faults.kills, repeats)).toBeGreaterThanOrEqual(10);
  expect(nodes.flatMap((node) => node.rscs.spool.database.all('SELECT id FROM data_sets'))).toHaveLength(500);
});
