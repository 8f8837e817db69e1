// Another system's end of a TCP link, written from the formats and sharing no code with the node's own end.
import { bytesOf } from '../support/bytes.js';
import { codePage } from './network.js';

export const ebcdic = (text, width) => Buffer.from(codePage.encode(text, width));
const halfword = (value) => Buffer.from([value >> 8, value & 255]);

export function block(record) {
  const header = Buffer.concat([
    halfword(0),
    halfword(record.length + 16),
    Buffer.alloc(6),
    halfword(record.length),
  ]);
  return Buffer.concat([header, record, Buffer.alloc(4)]);
}

export function opening(type, from, to) {
  return Buffer.concat([ebcdic(type, 8), ebcdic(from, 8), Buffer.alloc(4), ebcdic(to, 8), Buffer.alloc(5)]);
}

/** A record with literal strings only. */
export function record(rcb, srcb, data = []) {
  const bytes = [rcb, srcb];
  for (let start = 0; start < data.length; start += 63) {
    const part = data.slice(start, start + 63);
    bytes.push(0xc0 + part.length, ...part);
  }
  return Buffer.from([...bytes, 0]);
}

/** `fields` maps offsets to text of eight characters, or to bytes. */
export function section(length, type, fields = {}, modifier = 0) {
  const bytes = Buffer.alloc(length);
  bytes.set([length >> 8, length & 255, type, modifier]);
  for (const [offset, value] of Object.entries(fields))
    bytes.set(typeof value === 'string' ? ebcdic(value, 8) : value, Number(offset));
  return bytes;
}

/** Cut at 253 bytes, as JES2 does. */
export function header(rcb, srcb, ...sections) {
  const bytes = Buffer.concat(sections);
  const records = [];
  for (let start = 0; start < bytes.length; start += 249) {
    const part = bytes.subarray(start, start + 249);
    const sequence = records.length | (start + 249 < bytes.length ? 0x80 : 0);
    records.push(
      record(rcb, srcb, Buffer.concat([halfword(part.length + 4), Buffer.from([0, sequence]), part])),
    );
  }
  return records;
}

let stamp = 0;
export const jobSection = (origin, fields) =>
  section(200, 0, {
    4: [0, 77],
    6: [0xc1],
    24: 'PEERJOB',
    56: [0xa0, 0, 0, ++stamp],
    64: origin,
    72: 'CAROL',
    ...fields,
  });
export const dataSetSection = (node, user, fields) =>
  section(112, 0, { 4: node, 12: user, 47: [0xc1], 100: [0x40], ...fields });
export const dataRecord = (text, rcb = 0x99) => record(rcb, 0x80, [80, ...ebcdic(text)]);

function expandRecords(bytes) {
  const records = [];
  for (let at = 0; at < bytes.length && bytes[at] !== 0;) {
    const [rcb, srcb] = [bytes[at++], bytes[at++]];
    if (rcb === 0xf0) return [{ rcb, srcb, data: bytes.subarray(at) }];
    const data = [];
    let scb = bytes[at++];
    for (; scb >= 0x80; scb = bytes[at++]) {
      if (scb >= 0xc0) data.push(...bytes.subarray(at, (at += scb - 0xc0)));
      else data.push(...Array(scb & 31).fill(scb >= 0xa0 ? bytes[at++] : 0x40));
    }
    records.push({ rcb, srcb, data: Buffer.from(data), isAbort: scb === 0x40 });
  }
  return records;
}

export class Peer {
  heard = Buffer.alloc(0);
  count = 0;
  fcs = [0x8f, 0xcf];

  constructor(node, name) {
    Object.assign(this, { node, name });
    [this.wire] = node.call(name).ends;
    this.wire.listen({
      received: (bytes) => (this.heard = Buffer.concat([this.heard, bytes])),
      closed: () => (this.isClosed = true),
    });
  }

  raw(bytes) {
    this.wire.send(typeof bytes === 'string' ? bytesOf(bytes) : bytes);
    this.node.network.run(0.1);
    return this;
  }

  take(length = this.heard.length) {
    const taken = this.heard.subarray(0, length);
    this.heard = this.heard.subarray(length);
    return taken;
  }

  signOn({ buffer = 4096, password = '', as = this.name } = {}) {
    this.raw(opening('OPEN', this.name, this.node.name)).take(33);
    this.raw(block(bytesOf('012D'))).take();
    const fields = [
      ebcdic(as, 8),
      bytesOf('01 00*6'),
      halfword(buffer),
      ebcdic('', 8),
      ebcdic(password, 8),
      Buffer.alloc(5),
    ];
    this.raw(block(Buffer.concat([bytesOf('1002A08FCFF0C929'), ...fields]))).take(62);
    return this;
  }

  /** Each in a buffer of its own. */
  send(...records) {
    const buffers = records.flat().map((bytes) => {
      const start = Buffer.from([0x10, 0x02, 0x80 | (this.count++ & 15), ...this.fcs]);
      return block(
        Buffer.concat([start, typeof bytes === 'string' ? bytesOf(bytes) : bytes, Buffer.alloc(1)]),
      );
    });
    return this.raw(Buffer.concat(buffers));
  }

  /** The buffers that have come, each with its length and its records. */
  buffers() {
    const buffers = [];
    while (this.heard.length > 0) {
      const bytes = this.take(this.heard.readUInt16BE(2));
      if (bytes[13] === 0x02)
        buffers.push({ length: bytes.length, records: expandRecords(bytes.subarray(17, -4)) });
    }
    return buffers;
  }

  records() {
    return this.buffers().flatMap(({ records }) => records);
  }

  /** The stream control records that have come, as in `A099`. */
  controls() {
    const controls = this.records().filter(({ rcb }) => (rcb & 15) === 0);
    return controls.map(({ rcb, srcb }) => ((rcb << 8) | srcb).toString(16).toUpperCase());
  }

  /** Sends a job's records between its header and its trailer. Gives the answers. */
  sendJob(rcb, jobSections, ...records) {
    const request = Buffer.from([0x90, rcb, 0]);
    return this.send(
      request,
      header(rcb, 0xc0, ...jobSections),
      ...records,
      header(rcb, 0xd0, section(44, 0)),
      record(rcb, 0x80),
    ).controls();
  }

  sendCards(node, user, cards) {
    return this.sendJob(
      0x99,
      [jobSection(this.name)],
      header(0x99, 0xe0, dataSetSection(node, user)),
      cards.map((text) => dataRecord(text)),
    );
  }

  /** Gives the texts of the messages that come back. */
  nmr({ flags, type = 0, to = this.node.name, user = '', from = this.name, text }) {
    const body = typeof text === 'string' ? ebcdic(text) : text;
    const fields = [
      Buffer.from([flags, 0x77, type, body.length]),
      ebcdic(to, 8),
      Buffer.alloc(1),
      ebcdic(user, 8),
      ebcdic(from, 8),
      Buffer.alloc(1),
    ];
    this.send(record(0x9a, 0x00, Buffer.concat([...fields, body])));
    return this.records().flatMap(({ rcb, data }) =>
      rcb === 0x9a ? codePage.decode(data.subarray(30)) : [],
    );
  }

  command(text, user = '', from = this.name) {
    return this.nmr({ flags: user ? 0xa0 : 0x80, user, from, text });
  }
}

/** Joins the segments of each header that is among the records. */
export function headersIn(records, srcb) {
  const headers = [];
  for (const { data } of records.filter(
    (candidate) => candidate.srcb === srcb && (candidate.rcb & 15) >= 8,
  )) {
    const before = data[3] & 0x7f ? headers.pop() : Buffer.alloc(0);
    headers.push(Buffer.concat([before, data.subarray(4)]));
  }
  return headers;
}
