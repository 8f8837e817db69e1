/** Reads `E3 10 00*62`: hex bytes, with `*n` for repeats. */
export function bytesOf(text) {
  return Uint8Array.from(
    text
      .trim()
      .split(/\s+/)
      .flatMap((item) => {
        const [digits, count = 1] = item.split('*');
        return Array(Number(count))
          .fill([...Buffer.from(digits, 'hex')])
          .flat();
      }),
  );
}

export const hexOf = (bytes) => Buffer.from(bytes).toString('hex').toUpperCase();
