import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { blockCheck, crc16, encodeFrame, isLineControl } from '../../src/runtime/line/bsc.js';
import { FrameDecoder, MAX_TEXT_BYTES } from '../../src/runtime/line/frame-decoder.js';
import { traceFrame } from '../../src/runtime/line/trace.js';
import { bytesOf, hexOf } from '../support/bytes.js';

const text = (content, isTransparent = true) => ({ kind: 'text', content: bytesOf(content), isTransparent });
const decode = (bytes, framing) => new FrameDecoder(framing).push(bytesOf(bytes));
const kindsOf = (frames) => frames.map((frame) => frame.kind);

const SIGN_ON = '80 8F CF F0 C1 61 5C E2 C9 C7 D5 D6 D5 40*7 D9 C5 D4 D6 E3 C5 F1 40*58';

test('the block check is CRC-16', () => {
  expect(crc16(Buffer.from('123456789'))).toBe(0xbb3d);
  expect(blockCheck(text('80 8F CF 90 93 00 00'))).toBe(0xd40b);
  expect(blockCheck(text('80 8F CF 90 93 00 00', false))).toBe(0xb412);
});

describe("frames as IBM's 1130 program sends and accepts them", () => {
  test.each([
    [{ kind: 'bid' }, '01 2D FF'],
    [{ kind: 'ack' }, '10 70 FF'],
    [{ kind: 'nak' }, '3D FF'],
    [text(SIGN_ON, false), `01 02 ${SIGN_ON} 32 26 E2 52 FF`],
    [text('81 8F CF 90 93 00 00'), '10 02 81 8F CF 90 93 00 00 10 26 CA 18 FF'],
    [text('80 8F CF A0 93 00 00'), '10 02 80 8F CF A0 93 00 00 10 26 4B D0 FF'],
    [text('82 8F CF 00', false), '01 02 82 8F CF 00 32 26 E2 CD FF'],
  ])('%#', (frame, bytes) => {
    expect(hexOf(encodeFrame(frame, 'crc'))).toBe(hexOf(bytesOf(`32 32 ${bytes}`)));
    expect(decode(`32*5 ${bytes}`, 'crc')).toEqual([frame]);
  });
});

test('a plain frame has nothing after its ending', () => {
  expect(hexOf(encodeFrame(text('80 10 26'), 'plain'))).toBe('32321002801010261026');
  expect(hexOf(encodeFrame({ kind: 'ack' }, 'plain'))).toBe('32321070');
});

test('a pad after the bid chooses the framing', () => {
  const framingAfter = (bytes) => {
    const decoder = new FrameDecoder();
    decoder.push(bytesOf(bytes));
    return decoder.framing;
  };
  expect(framingAfter('32*5 01 2D FF')).toBe('crc');
  expect(framingAfter('01 2D')).toBeUndefined();
  expect(framingAfter('FF 01 2D 32*4 10 02')).toBe('plain');
});

test('idles are left out of the text and of the check', () => {
  const request = '81 8F CF 90 93 00 00';
  expect(decode('10 02 81 8F 10 32 CF 90 93 00 00 10 26 CA 18 FF', 'crc')).toEqual([text(request)]);
  expect(decode('01 02 82 32 32 8F CF 00 32 26 E2 CD FF', 'crc')).toEqual([text('82 8F CF 00', false)]);
});

test('text that is not transparent may end with a bare ETB', () => {
  expect(decode('01 02 82 8F CF 00 26', 'plain')).toEqual([text('82 8F CF 00', false)]);
});

test('with CRC, a bare ETB is the ending only if the right check follows it', () => {
  expect(decode('01 02 82 8F CF 00 26 E2 CD FF', 'crc')).toEqual([text('82 8F CF 00', false)]);
  for (const content of ['82 8F CF 26 C1 C2 00', '82 26 26 26 C1', '82 26 C1', '82 26']) {
    const frame = text(content, false);
    expect(new FrameDecoder('crc').push(encodeFrame(frame, 'crc'))).toEqual([frame]);
  }
});

test.each([
  ['a wrong check', '10 02 81 8F CF 90 93 00 00 10 26 CA 19 FF'],
  ['a lone DLE in text', '10 02 81 10 8F CF 10 70 3D FF'],
  ['a NAK without its pad', '3D 02'],
  ['noise', '47 45 54 10 70 FF'],
  ['text without end', `10 02 C1*${3 * MAX_TEXT_BYTES}`],
])('%s is reported once, and two SYNs restore the step', (_, bytes) => {
  expect(kindsOf(decode(`${bytes} 32 32 10 70 FF`, 'crc'))).toEqual(['damage', 'ack']);
});

const anyFrame = fc.oneof(
  fc.constantFrom({ kind: 'ack' }, { kind: 'nak' }),
  fc.tuple(fc.uint8Array({ maxLength: 600, size: 'max' }), fc.boolean()).map(([bytes, isTransparent]) => ({
    kind: 'text',
    content: isTransparent ? bytes : bytes.filter((byte) => !isLineControl(byte)),
    isTransparent,
  })),
);

test('frames are found wherever the bytes are cut', () => {
  const cuts = fc.array(fc.integer({ min: 1, max: 50 }), { minLength: 1 });
  fc.assert(
    fc.property(fc.array(anyFrame), fc.constantFrom('plain', 'crc'), cuts, (rest, framing, lengths) => {
      const frames = [{ kind: 'bid' }, ...rest];
      const bytes = Uint8Array.from(frames.flatMap((frame) => [...encodeFrame(frame, framing)]));
      const decoder = new FrameDecoder();
      const found = [];
      for (let at = 0, cut = 0; at < bytes.length; cut++) {
        found.push(...decoder.push(bytes.subarray(at, (at += lengths[cut % lengths.length]))));
      }
      expect(found).toEqual(frames);
    }),
  );
});

test('a trace shows the records of a block, and no password', () => {
  const trace = (sender, content) => traceFrame(sender, text(content));
  expect(trace('workstation', '81 8F CF 93 80 C1 C1 00 93 80 81 00 93 80 00 90 93 00 00')).toBe(
    'W>H BCB 81 FCS 8FCF reader 1: 2 records "A"; reader 1: end of file; request reader 1',
  );
  expect(trace('workstation', `${SIGN_ON.replace('40*58', '40 40 E7*8 40*48')}`)).toBe(
    'W>H BCB 80 FCS 8FCF sign-on "/*SIGNON       REMOTE1"',
  );
  expect(trace('host', '80 CF CF 94 81 C5')).toBe('H>W BCB 80 FCS CFCF wait-a-bit malformed records');
});
