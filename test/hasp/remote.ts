import { onTestFinished } from 'vitest';
import { DEFAULT_CODE_PAGE } from '../../src/cards/codepage.js';
import { Paper } from '../../src/cards/paper.js';
import { readHaspParameters } from '../../src/gen/haspgen/parameters.js';
import { HaspNode } from '../../src/runtime/hasp/node.js';
import { settingsOf } from '../../src/runtime/hasp/settings.js';
import { inlineExecutor } from '../../src/runtime/jobs/inline-executor.js';
import { Spool } from '../../src/runtime/spool/spool.js';
import { card } from '../support/bytes.js';

export const codePage = DEFAULT_CODE_PAGE;

/** A node whose clock stands at 13.05.09 on 7 March 1973. */
export function startNode(options = {}) {
  const log = [];
  const node = new HaspNode({
    executor: inlineExecutor,
    codePage,
    now: () => new Date(1973, 2, 7, 13, 5, 9),
    log: (message) => log.push(message),
    ...options,
    spool: options.spool ?? new Spool(undefined),
  });
  onTestFinished(() => node.close());
  return { node, log };
}

/** The settings of a parameter deck that gives remotes 1 and 2 a console and their own output. */
export function generated(...cards) {
  const lines = ['&NUMLNES=2', '&BSCCPU=YES', 'RMT01=**010100153443', 'RMT02=**020200153443', ...cards];
  const { diagnostics, parameters } = readHaspParameters({ name: 'hasp.parm', lines });
  if (!parameters) throw new Error(diagnostics[0].message);
  return settingsOf(parameters);
}

export const numbered = (count, word = 'LINE') =>
  Array.from({ length: count }, (_, index) => `${word} ${index + 1}`);

export function pagesOf(lines) {
  const paper = new Paper();
  for (const line of lines) paper.write(line, codePage);
  return paper
    .tearOff()
    .split('\f')
    .map((page) => page.split('\n').slice(0, -1));
}

export function readAll(file) {
  const records = [];
  for (let record = file.read(); record; record = file.read()) records.push(record);
  return records;
}

/** A workstation's side of a session, without a line. */
export class Remote {
  wakes = 0;

  constructor(node, name = 'REMOTE1', line = {}) {
    this.session = node.signOn(card(`/*SIGNON       ${name}`), { wake: () => this.wakes++, ...line });
  }

  submit(cards) {
    const reader = this.session.openReader(1);
    reader.write(cards.map(card));
    reader.end();
    return this;
  }

  messages() {
    return readAll({ read: () => this.session.nextMessage() }).map((text) => codePage.decode(text));
  }

  command(text) {
    this.messages();
    this.session.command(codePage.encode(text));
    return this.messages();
  }

  /** The next printout, as pages of lines. */
  pages(unit = 1) {
    const file = this.session.nextPrintFile(unit);
    const pages = file && pagesOf(readAll(file));
    file?.complete();
    return pages;
  }

  /** The next punched deck, with its ID card. */
  deck() {
    const file = this.session.nextPunchFile(1);
    const cards = file && readAll(file);
    file?.complete();
    return cards;
  }
}

/** Runs one job: `log` is its first page after the separator, and `data` the pages that its steps printed. */
export function runJob(cards, options) {
  const remote = new Remote(startNode(options).node).submit(cards);
  const pages = remote.pages();
  return {
    messages: remote.messages(),
    log: pages[1].join('\n'),
    data: pages.slice(2, -1),
    punched: remote.deck()?.slice(1),
  };
}

/** The name may be followed by the JOB card's operands. */
export const copyJob = (name, data, output = 'SYSOUT=A', input = '*') => [
  `//${name.replace(/ |$/, ' JOB ')}`.trimEnd(),
  '//COPY EXEC PGM=IEBGENER',
  '//SYSPRINT DD DUMMY',
  `//SYSUT2 DD ${output}`,
  `//SYSUT1 DD ${input}`,
  ...data,
];

/** An executor whose steps end only when the test says so. */
export function heldExecutor() {
  const waiting = [];
  return {
    run: (...call) => waiting.push(call),
    close: () => void waiting.splice(0),
    finishStep: () => inlineExecutor.run(...waiting.shift()),
  };
}
