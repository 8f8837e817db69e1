import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encodeMessage, MessageReader } from '../../src/runtime/hasp/control-messages.js';

test('messages and their bytes are found wherever the stream is cut', () => {
  const message = fc.tuple(
    fc.string({ unit: 'grapheme' }),
    fc.option(fc.uint8Array({ max: 50 }), { nil: undefined }),
  );
  fc.assert(
    fc.property(fc.array(message), fc.integer({ min: 1, max: 40 }), (messages, size) => {
      const stream = Buffer.concat(
        messages.flatMap(([text, bytes]) => encodeMessage({ text }, bytes)).map((part) => Buffer.from(part)),
      );
      const found = [];
      const reader = new MessageReader(1000, (line, bytes) =>
        found.push([JSON.parse(line).text, bytes && Uint8Array.from(bytes)]),
      );
      for (let start = 0; start < stream.length; start += size)
        reader.push(stream.subarray(start, start + size));
      expect(found).toEqual(messages);
    }),
  );
});

test.each(['+11\n', 'elevenbytes'])('%j is too long for a limit of ten', (text) => {
  expect(new MessageReader(10, () => {}).push(Buffer.from(text))).toBe(false);
});
