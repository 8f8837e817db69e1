// What one DD statement asks for.
import type { Carriage, OutputKind } from '../../spool/model.js';
import { textOf } from './grammar.js';
import type { Parameters } from './parameters.js';
import { type JclCard, NAME_PATTERN } from './statement.js';

/** The classes that HASP punches by default ($$B and $$K, section 7.1). */
const PUNCH_CLASSES = ['B', 'K'];
const DISP = /^(NEW|OLD|SHR|MOD|),(DELETE|KEEP|PASS|CATLG|UNCATLG|),(DELETE|KEEP|CATLG|UNCATLG|)$/;
const DSN = /^(&{0,2})([A-Z@#$][A-Z0-9@#$.-]{0,43})(?:\(([A-Z@#$][A-Z0-9@#$]{0,7})\))?$/;
const DELIMITER_LENGTH = 2;

export interface NamedDataSet {
  readonly kind: 'named';
  /** A temporary data set's name starts with `&&`. */
  readonly name: string;
  readonly member?: string;
  readonly status: 'NEW' | 'OLD' | 'MOD';
  readonly disposition: 'delete' | 'pass' | 'keep';
}

export type DdTarget =
  | { readonly kind: 'dummy' }
  | { readonly kind: 'in-stream' }
  | { readonly kind: 'sysout'; readonly sysoutClass: string; readonly device: OutputKind }
  | { readonly kind: 'ddname'; readonly ddname: string }
  | NamedDataSet;

export interface Dd {
  readonly card: JclCard;
  readonly target: DdTarget;
  /** From RECFM, if it is given. */
  readonly carriage?: Carriage;
}

/** Finds the DD statement that `*.STEP.DDNAME` names. */
export type ReferBack = (reference: string) => Dd | undefined;

export function sysout(sysoutClass: string): DdTarget {
  return { kind: 'sysout', sysoutClass, device: PUNCH_CLASSES.includes(sysoutClass) ? 'punch' : 'print' };
}

function readCarriage(parameters: Parameters, referBack: ReferBack): Carriage | undefined {
  const dcb = parameters.subparameters('DCB');
  const format = parameters.text('RECFM') ?? dcb.find((item) => item.startsWith('RECFM='))?.split('=')[1];
  if (format === undefined)
    return dcb[0]?.startsWith('*.') ? referBack(dcb[0].slice(2))?.carriage : undefined;
  if (!/^[FVU][BST]*[AM]?$/.test(format)) throw parameters.error(`INVALID VALUE IN RECFM=${format}`, 'DCB');
  if (format.endsWith('A')) return 'asa';
  return format.endsWith('M') ? 'machine' : 'none';
}

function readSysout(parameters: Parameters): DdTarget {
  const [sysoutClass, writer] = parameters.subparameters('SYSOUT');
  if (!/^[A-Z0-9*]?$/.test(sysoutClass)) throw parameters.invalid('SYSOUT');
  if (writer) throw parameters.error(`THIS NODE HAS NO OUTPUT WRITER ${writer}`, 'SYSOUT');
  return sysout(sysoutClass === '*' || sysoutClass === '' ? 'A' : sysoutClass);
}

function readName(parameters: Parameters, referBack: ReferBack): Pick<NamedDataSet, 'name' | 'member'> {
  const text = parameters.text('DSN');
  // No name that a user can write starts with a digit.
  if (text === undefined) return { name: `&&${parameters.statement.card.number}` };
  if (text.startsWith('*.')) {
    const target = referBack(text.slice(2))?.target;
    if (target?.kind !== 'named') throw parameters.error(`${text} NAMES NO EARLIER DATA SET`, 'DSN');
    return { name: target.name, member: target.member };
  }
  const match = DSN.exec(text);
  if (!match) throw parameters.invalid('DSN');
  return { name: (match[1] && '&&') + match[2], member: match[3] };
}

function readNamed(parameters: Parameters, referBack: ReferBack): NamedDataSet {
  const [first = '', normal = '', ...abnormal] = parameters.subparameters('DISP');
  if (!DISP.test(`${first},${normal},${abnormal.join()}`)) throw parameters.invalid('DISP');
  const status = first === 'SHR' ? 'OLD' : ((first || 'NEW') as NamedDataSet['status']);
  const isDeleted = normal === 'DELETE' || (normal === '' && status === 'NEW');
  const disposition = isDeleted ? 'delete' : normal === 'PASS' ? 'pass' : 'keep';
  return { kind: 'named', ...readName(parameters, referBack), status, disposition };
}

function readTarget(parameters: Parameters, referBack: ReferBack): DdTarget {
  const [positional] = parameters.positional.map(textOf);
  const { inStream } = parameters.statement;
  if (inStream) {
    const delimiter = parameters.text('DLM');
    if (delimiter !== undefined && delimiter.length !== DELIMITER_LENGTH) throw parameters.invalid('DLM');
    return { kind: 'in-stream' };
  }
  if (positional === 'DUMMY' || parameters.text('DSN') === 'NULLFILE') return { kind: 'dummy' };
  if (positional !== undefined) throw parameters.error(`UNIDENTIFIED POSITIONAL PARAMETER ${positional}`);
  if (parameters.keywordNames.length === 0) throw parameters.error('THE DD STATEMENT HAS NO OPERANDS');
  if (parameters.value('SYSOUT')) return readSysout(parameters);
  const ddname = parameters.checked('DDNAME', NAME_PATTERN);
  return ddname === undefined ? readNamed(parameters, referBack) : { kind: 'ddname', ddname };
}

export function readDd(parameters: Parameters, referBack: ReferBack): Dd {
  const target = readTarget(parameters, referBack);
  return { card: parameters.statement.card, target, carriage: readCarriage(parameters, referBack) };
}
