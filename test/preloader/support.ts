import { readObjectDeck } from '../../src/object/reader.js';
import { writeObjectDeck } from '../../src/object/writer.js';
import { preload } from '../../src/preloader/preload.js';

/** Links `files` (`NAME.TYPE` to records), by default all of them in order, and reads the output back. */
export function link(files, { list = Object.keys(files), control } = {}) {
  const findFile = (filename, filetype) => {
    const name = `${filename}.${filetype}`;
    return files[name] && { name, cards: writeObjectDeck(files[name]) };
  };
  const result = preload(
    { name: 'ALL.EXEC', lines: list },
    { name: 'ALL', findFile, control: control && { name: 'ALL.CNTRL', lines: control } },
  );
  const records = result.output && readObjectDeck(result.output.cards, 'ALL.TEXT');
  const itemsOf = (kind) => records?.flatMap((record) => (record.kind === kind ? record.items : []));
  return { ...result, records, esd: itemsOf('ESD'), rld: itemsOf('RLD'), map: result.output?.map };
}

/** A plain linking loader: stores every module's text from `origin` on, then adds up the constants. */
export function load(modules, origin) {
  const storage = new Uint8Array(origin + 4096);
  const names = new Map();
  let next = origin;
  const shifts = modules.map((records) => {
    const shift = new Map();
    for (const item of records.flatMap((record) => (record.kind === 'ESD' ? record.items : []))) {
      if (item.type === 'SD' || item.type === 'PC') {
        shift.set(item.esdid, next - item.address);
        if (item.type === 'SD') names.set(item.name, next);
        next += Math.ceil(item.length / 8) * 8;
      } else if (item.type === 'LD') names.set(item.name, item.address + shift.get(item.section));
      else shift.set(item.esdid, item.name);
    }
    for (const { section, address, data } of records.filter(({ kind }) => kind === 'TXT')) {
      storage.set(data, address + shift.get(section));
    }
    return shift;
  });
  modules.forEach((records, index) => {
    for (const item of records.flatMap((record) => (record.kind === 'RLD' ? record.items : []))) {
      const target = shifts[index].get(item.target);
      const amount = typeof target === 'string' ? (names.get(target) ?? 0) : target;
      const field = Buffer.from(storage.buffer, item.address + shifts[index].get(item.section), item.length);
      const sum = BigInt(field.readUIntBE(0, item.length) + (item.negative ? -amount : amount));
      field.writeUIntBE(Number(BigInt.asUintN(8 * item.length, sum)), 0, item.length);
    }
  });
  return Buffer.from(storage.subarray(origin, next)).toString('hex');
}
