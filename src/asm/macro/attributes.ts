export interface Attributes {
  readonly type: string;
  readonly length?: number;
  readonly scale?: number;
}

export const UNKNOWN: Attributes = { type: 'U' };

/** I' follows from the other three; only numbers have it. */
export function integerAttribute({ type, length, scale }: Attributes): number | undefined {
  if (length === undefined || scale === undefined) return undefined;
  if ('FHG'.includes(type)) return 8 * length - scale - 1;
  if ('EDLK'.includes(type)) return 2 * (length - 1) - scale - (length > 8 ? 2 : 0);
  return type === 'P' ? 2 * length - scale - 1 : length - scale;
}
