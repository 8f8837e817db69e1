// The attributes of a DC or DS, read from its first operand before any substitution. XF knows a modifier here
// only if it is a plain decimal number.
import { type ConstantType, constantType, impliedLength } from '../syntax/constant.js';
import { type Attributes, UNKNOWN } from './attributes.js';

const WITH_EXPLICIT_LENGTH: Partial<Record<ConstantType['family'], string>> = {
  fixed: 'G',
  floating: 'K',
  address: 'R',
};

const MODIFIER = String.raw`[+-]?(?:\((?:[^()]|\([^()]*\))*\)|\d*(?:&[\w@#$]+\.?)*)`;
/** Nested parentheses in the duplication factor hide the type from XF. */
const OPERAND = new RegExp(
  String.raw`^(?:\d*|\([^()]*\))([A-Z])(?:L(\.?)(${MODIFIER}))?(?:S(${MODIFIER}))?(?:E${MODIFIER})?(&|'(?:[^']|'')*)?`,
);

function plainNumber(modifier: string): number | undefined {
  return /^[+-]?\d+$/.test(modifier) ? Number(modifier) : undefined;
}

/** The first nominal value: undefined if there is none, null if it depends on a variable symbol. */
function firstValue({ letter }: ConstantType, nominal: string | undefined): string | undefined | null {
  if (nominal?.replaceAll('&&', '').includes('&')) return null;
  const text = nominal?.slice(1).replace(/(['&])\1/g, '$1');
  return letter === 'C' ? text : text?.split(',')[0];
}

export function storageAttributes(operand: string): Attributes {
  const match: readonly (string | undefined)[] = OPERAND.exec(operand) ?? [];
  const { 1: letter = '', 2: period, 3: lengthModifier, 4: scaleModifier, 5: nominal } = match;
  const type = constantType(letter);
  if (!type) return UNKNOWN;
  const value = type.length > 0 ? undefined : firstValue(type, nominal);
  const implied = value === null ? undefined : impliedLength(type, value);
  const length = lengthModifier === undefined ? implied : plainNumber(lengthModifier);
  const fraction = value === null ? undefined : (value?.split('.').at(1)?.length ?? 0);
  const scale = scaleModifier === undefined ? fraction : plainNumber(scaleModifier);
  return {
    type: (lengthModifier !== undefined && WITH_EXPLICIT_LENGTH[type.family]) || letter,
    length: period && length !== undefined ? Math.ceil(length / 8) : length,
    scale: type.family === 'string' || type.family === 'address' ? undefined : scale,
  };
}
