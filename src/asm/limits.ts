/** Bounds on one assembly, far above what real programs need. They keep a runaway source from filling memory. */
export const LIMITS = {
  'macro nesting depth': 500,
  'conditional assembly steps': 20_000_000,
  statements: 1_000_000,
  'cards in the listing': 3_000_000,
  'characters of generated operands': 16_000_000,
  'bytes of object code': 32 * 1024 * 1024,
  'relocatable constants': 1_000_000,
  'external symbols': 32_767,
  diagnostics: 20_000,
} as const;

/** Ends the assembly at once. */
export class LimitExceeded extends Error {
  constructor(limit: keyof typeof LIMITS) {
    super(`the limit on ${limit} (${LIMITS[limit].toLocaleString('en-US')}) is exceeded`);
  }
}
