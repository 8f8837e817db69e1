// A network of nodes in one process, on an event clock, whose lines can be cut and whose nodes can be killed.
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { DEFAULT_CODE_PAGE } from '../../src/cards/codepage.js';
import { EventClock } from '../../src/runtime/clock/event-clock.js';
import { MILLISECOND, SECOND } from '../../src/runtime/clock/scheduler.js';
import { HaspNode } from '../../src/runtime/hasp/node.js';
import { Switchboard } from '../../src/runtime/hasp/switchboard.js';
import { inlineExecutor } from '../../src/runtime/jobs/inline-executor.js';
import { WireInbox } from '../../src/runtime/line/wire.js';
import { dataSetsOf, imagesOf } from '../../src/runtime/rscs/content.js';
import { readDirectory } from '../../src/runtime/rscs/directory.js';
import { joinNetwork } from '../../src/runtime/rscs/hasp/bridge.js';
import { CARDS, LocalFile } from '../../src/runtime/rscs/local-file.js';
import { mailboxOf } from '../../src/runtime/rscs/messenger.js';
import { parseUserAtNode } from '../../src/runtime/rscs/names.js';
import { Rscs } from '../../src/runtime/rscs/rscs.js';
import { Spool } from '../../src/runtime/spool/spool.js';
import { card } from '../support/bytes.js';

export const codePage = DEFAULT_CODE_PAGE;
export const textOf = (bytes) => codePage.decode(bytes).trimEnd();
export const numbered = (count, text = 'CARD') =>
  Array.from({ length: count }, (_, index) => `${text} ${index}`);

const LATENCY = MILLISECOND;
const START = Date.UTC(1984, 2, 7, 13, 5, 9);

/** Bytes take time, so a cut loses what is on its way. */
export class Cable {
  isCut = false;
  /** What each end has sent. */
  sent = [[], []];
  /** Is shown what an end sends, and may cut the cable first. */
  watch;

  constructor(clock, names = []) {
    const inboxes = [new WireInbox(), new WireInbox()];
    const post = (side, event) => clock.after(LATENCY, () => this.isCut || inboxes[1 - side].deliver(event));
    this.names = names;
    this.ends = inboxes.map((inbox, side) => ({
      listen: (listener) => inbox.listen(listener),
      send: (bytes) => {
        this.watch?.(bytes, side);
        if (this.isRecording) this.sent[side].push(bytes);
        post(side, (listener) => listener.received(bytes));
      },
      whenSent: (action) => clock.after(LATENCY, action),
      close: () => {
        inbox.shut();
        post(side, (listener) => listener.closed('the other end hung up'));
      },
    }));
    this.cut = () => {
      if (this.isCut) return;
      this.isCut = true;
      for (const inbox of inboxes)
        clock.after(LATENCY, () => inbox.deliver((listener) => listener.closed('cut')));
    };
  }
}

/** What a node does after it has been killed never happened. */
function mortal(life, action) {
  return (...values) => {
    try {
      if (life.isAlive) action(...values);
    } catch (error) {
      if (life.isAlive) throw error;
    }
  };
}

export class TestNode {
  log = [];
  accounting = [];

  constructor(network, name, lines, options) {
    Object.assign(this, { network, name, options });
    const { directory, diagnostics } = readDirectory(
      [`LOCAL ${name} ${options.local ?? ''}`, ...lines].join('\n'),
      'rscs.direct',
    );
    expect(diagnostics).toEqual([]);
    this.directory = directory;
    this.start();
  }

  get isAlive() {
    return this.life.isAlive;
  }

  start() {
    const { network, name, options, directory } = this;
    const life = (this.life = { isAlive: true });
    const clock = {
      get now() {
        return network.clock.now;
      },
      after: (delay, action) => network.clock.after(delay, mortal(life, action)),
    };
    const now = () => new Date(START + network.clock.now / MILLISECOND);
    const log = mortal(life, (message) => this.log.push(message));
    const spool = new Spool(options.folder && join(options.folder, `${name}.db`), options);
    const dial = ({ host }, done) =>
      clock.after(LATENCY, () => {
        const callee = network.nodes.get(host);
        if (!callee?.isAlive || network.isBarred(name, host)) return done('connection refused');
        done(this.guard(callee.call(name).ends[0]));
      });
    const account = (accountingCard) => this.accounting.push(accountingCard);
    this.rscs = new Rscs({
      directory,
      spool,
      clock,
      codePage,
      now,
      log,
      dial,
      account,
      readExec: (exec) => options.execs?.[exec],
    });
    this.hasp = new HaspNode({ spool, executor: inlineExecutor, codePage, now, log });
    const { host, answerNode } = joinNetwork(this.hasp, this.rscs);
    const switchboard = new Switchboard(host, clock, { log: () => {}, answerNode });
    this.serve = (wire, caller) => switchboard.serve(wire, `${caller}:1`, 'incoming');
    this.rscs.start();
  }

  guard(wire) {
    const { life } = this;
    return {
      ...wire,
      listen: ({ received, closed }) =>
        wire.listen({ received: mortal(life, received), closed: mortal(life, closed) }),
      whenSent: (action) => wire.whenSent(mortal(life, action)),
    };
  }

  /** Calls this node. The caller has the cable's first end. */
  call(caller = 'TEST') {
    const cable = new Cable(this.network.clock, [caller, this.name]);
    this.network.cables.push(cable);
    this.network.onCable?.(cable);
    this.serve(this.guard(cable.ends[1]), caller);
    return cable;
  }

  /** Nothing is tidied up, and a transaction that is open is lost. */
  kill() {
    if (!this.isAlive) return;
    this.life.isAlive = false;
    for (const cable of this.network.cables) if (cable.names.includes(this.name)) cable.cut();
    this.rscs.spool.close();
  }

  send(to, records, { kind = 'punch', user = 'ALICE', dataSet = CARDS, ...tag } = {}) {
    const description = {
      kind,
      from: { node: this.name, user },
      to: parseUserAtNode(to),
      name: 'TEST',
      type: 'DATA',
      spoolClass: 'A',
      priority: 50,
    };
    const file = new LocalFile(this.rscs, { ...description, ...tag });
    file.startDataSet(dataSet);
    for (const record of records) file.write(card(record));
    return file.commit();
  }

  command(text) {
    return this.hasp.command(text);
  }

  get files() {
    return this.rscs.files.all;
  }

  filesOf(user) {
    return this.files
      .filter(({ tag }) => tag.to.node === this.name && tag.to.user === user)
      .toSorted((a, b) => a.id - b.id);
  }

  cardsOf(file) {
    return [...imagesOf(this.rscs.files, file)].map(textOf);
  }

  recordsOf(file) {
    const all = [];
    for (const { records } of dataSetsOf(this.rscs.files, file)) all.push(...records);
    return all;
  }

  messagesOf(user) {
    return this.rscs.spool.messages.waitingFor(mailboxOf(user)).map(({ text }) => text);
  }

  status(link) {
    return this.rscs.routing.links.get(link).status;
  }

  logged(pattern) {
    return this.log.filter((line) => pattern.test(line));
  }
}

export class Network {
  clock = new EventClock();
  nodes = new Map();
  cables = [];
  barred = new Set();

  constructor() {
    onTestFinished(() => this.nodes.forEach((node) => node.kill()));
  }

  /** A link's host is the name of the node that it dials, as in `LINK BRAVO NJI BRAVO:175`. */
  add(name, lines, options = {}) {
    const node = new TestNode(this, name, lines, options);
    this.nodes.set(name, node);
    return node;
  }

  run(seconds = 1) {
    this.clock.advance(seconds * SECOND);
    return this;
  }

  isBarred(...names) {
    return this.barred.has(names.sort().join());
  }

  /** Until `mend`, no call between the two gets through. */
  cut(...names) {
    this.barred.add(names.sort().join());
    for (const cable of this.cables) if (names.every((name) => cable.names.includes(name))) cable.cut();
  }

  mend(...names) {
    this.barred.delete(names.sort().join());
  }
}

/** ALPHA, which dials BRAVO, and BRAVO. */
export function pair(alphaOptions = '', bravoOptions = '', more = {}) {
  const network = new Network();
  const alpha = network.add(
    'ALPHA',
    [`LINK BRAVO NJI BRAVO:175 ${alphaOptions}`, ...(more.alpha ?? [])],
    more.alphaOptions,
  );
  const bravo = network.add(
    'BRAVO',
    [`LINK ALPHA NJI ${bravoOptions}`, ...(more.bravo ?? [])],
    more.bravoOptions,
  );
  return { network, alpha, bravo };
}

/** ALPHA - BRAVO - CHARLIE. */
export function chain(more = {}) {
  const network = new Network();
  const add = (name, lines) => network.add(name, [...lines, ...(more[name] ?? [])], more.options?.[name]);
  return {
    network,
    alpha: add('ALPHA', ['LINK BRAVO NJI BRAVO:175', 'ROUTE * BRAVO']),
    bravo: add('BRAVO', ['LINK ALPHA NJI', 'LINK CHARLIE NJI CHARLIE:175']),
    charlie: add('CHARLIE', [`LINK BRAVO NJI ${more.charlieLink ?? ''}`, 'ROUTE ALPHA BRAVO']),
  };
}
