import { FrameDecoder } from '../../src/runtime/line/frame-decoder.js';

/** A seeded source of numbers from 0 up to 1. */
export function seededRandom(seed) {
  let state = seed >>> 0;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    const mixed = Math.imul(state ^ (state >>> 15), 0x2c1b3c6d);
    return ((mixed ^ (mixed >>> 13)) >>> 0) / 2 ** 32;
  };
}

/**
 * Wraps the host's end of a wire, and drops, repeats and corrupts transmissions in both directions, each with
 * the given chance. A repeat follows straight after its original. Corruption changes one byte, which only
 * `crc` framing can notice. The result's `faults` counts what was done; `isFaulty = false` mends the line.
 */
export function faultyWire(wire, { seed, drop = 0, repeat = 0, corrupt = 0, framing = 'crc' }) {
  const random = seededRandom(seed);
  const pick = (count) => Math.floor(random() * count);

  const mangle = (bytes) => {
    const chance = faulty.isFaulty ? random() : 1;
    if (chance < drop) {
      faulty.faults.dropped++;
      return new Uint8Array();
    }
    if (chance < drop + repeat) {
      faulty.faults.repeated++;
      return Uint8Array.from([...bytes, ...bytes]);
    }
    if (chance >= drop + repeat + corrupt) return bytes;
    faulty.faults.corrupted++;
    const damaged = Uint8Array.from(bytes);
    damaged[pick(bytes.length)] ^= 1 + pick(255);
    return damaged;
  };

  /** A machine sends a transmission in pieces, so they are gathered up to the end of the frame. */
  const gathering = (deliver) => {
    const decoder = new FrameDecoder(framing);
    let gathered = [];
    return (bytes) => {
      gathered.push(...bytes);
      if (decoder.push(bytes).length === 0) {
        // The pieces still show that the sender is busy, as bytes that every receiver skips.
        return deliver(Uint8Array.of(0x32));
      }
      const result = mangle(Uint8Array.from(gathered));
      gathered = [];
      if (result.length > 0) deliver(result);
    };
  };

  const faulty = {
    isFaulty: true,
    faults: { dropped: 0, repeated: 0, corrupted: 0 },
    listen: (listener) =>
      wire.listen({
        received: gathering((bytes) => listener.received(bytes)),
        closed: (reason) => listener.closed(reason),
      }),
    send: (bytes) => {
      const result = mangle(bytes);
      if (result.length > 0) wire.send(result);
    },
    close: () => wire.close(),
  };
  return faulty;
}
