import { decodeRemote } from '../../../src/gen/haspgen/lines.js';
import { bytesOf, ebcdic, hexOf, textOf } from '../../support/bytes.js';
import { ScriptedLine } from '../scripted-line.js';

const NAMES = {
  ...{ STX: '02', ETX: '03', HT: '05', DLE: '10', DC1: '11', DC2: '12', NL: '15', EM: '19', IGS: '1D' },
  ...{ IRS: '1E', ITB: '1F', ETB: '26', ESC: '27', ENQ: '2D', SYN: '32', EOT: '37', NAK: '3D', SOH: '01' },
  ...{ ACK0: '1070', ACK1: '1061', WACK: '106B', RVI: '107C' },
};

/** Reads `STX 'TEXT' 40*3 ETX` as hex. */
export function wireHex(text) {
  const items = text.match(/'[^']*'|\S+/g);
  return hexOf(
    items.flatMap((item) => [
      ...(item[0] === "'" ? ebcdic(item.slice(1, -1)) : bytesOf(NAMES[item] ?? item)),
    ]),
  );
}

/** The last four characters of RMTnn: width, type, format and features. */
export const traitsOf = (wtdf) => (wtdf ? { definition: decodeRemote(1, `**01010015${wtdf}`) } : {});

export const SIGN_ON_CARD = "'/*SIGNON       REMOTE1'";

/** A served line at whose far end the test plays a terminal, byte for byte. */
export class ScriptedTerminal extends ScriptedLine {
  constructor(wtdf, host) {
    super({ host });
    if (wtdf) this.host.traits = traitsOf(wtdf);
  }

  send(text) {
    this.wire.send(bytesOf(wireHex(`SYN SYN ${text}`)));
    this.clock.advance(0);
  }

  /** The host's next transmission: a name if it has one, or else hex. */
  next() {
    const bytes = this.nextBytes()?.slice(4);
    return bytes === '1037' ? 'DLE EOT' : (Object.keys(NAMES).find((name) => NAMES[name] === bytes) ?? bytes);
  }

  turn(text) {
    this.send(text);
    return this.next();
  }

  turns(...texts) {
    return texts.map((text) => this.turn(text));
  }

  transmit(...blocks) {
    this.turns('ENQ', ...blocks);
    this.send('EOT');
    return this;
  }

  signOn() {
    return this.transmit(`STX ${SIGN_ON_CARD} ETX`);
  }

  /** Takes one transmission, and gives its blocks in hex. */
  receive() {
    if (this.next() !== 'ENQ') throw new Error('the host does not bid');
    const blocks = [];
    for (let block = this.turn('ACK0'); block !== 'EOT'; block = this.turn(`ACK${blocks.length % 2}`)) {
      if (block === 'ENQ' || block === undefined) throw new Error('the host sends no block');
      blocks.push(block);
    }
    return blocks;
  }

  get files() {
    return this.host.files.map((file) => file.map(textOf));
  }
}
