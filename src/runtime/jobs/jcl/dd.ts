// What one DD statement asks for.
import type { Carriage } from '../../spool/model.js';
import type { SysoutOptions } from '../job.js';
import { textOf } from './grammar.js';
import type { Parameters } from './parameters.js';
import { type JclCard, NAME_PATTERN } from './statement.js';

const DISP = /^(NEW|OLD|SHR|MOD|),(DELETE|KEEP|PASS|CATLG|UNCATLG|),(DELETE|KEEP|CATLG|UNCATLG|)$/;
const DSN = /^(&{0,2})([A-Z@#$][A-Z0-9@#$.-]{0,43})(?:\(([A-Z@#$][A-Z0-9@#$]{0,7})\))?$/;
const DELIMITER_LENGTH = 2;
const MAX_COPIES = 255;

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
  | {
      readonly kind: 'sysout';
      readonly sysoutClass: string;
      readonly isForReader: boolean;
      readonly options: SysoutOptions;
    }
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
  return { kind: 'sysout', sysoutClass, isForReader: false, options: { copies: 1, isHeld: false } };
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
  const [named = '', writer = '', forms = '', ...excess] = parameters.subparameters('SYSOUT');
  if (!/^[A-Z0-9*]?,[A-Z0-9@#$]{0,4}$/.test([named, forms, ...excess].join()))
    throw parameters.invalid('SYSOUT');
  if (writer && writer !== 'INTRDR')
    throw parameters.error(`THIS NODE HAS NO OUTPUT WRITER ${writer}`, 'SYSOUT');
  const options = {
    forms: forms || undefined,
    copies: parameters.number('COPIES', 1, MAX_COPIES) ?? 1,
    dest: parameters.checked('DEST', /^[A-Z0-9@#$]{1,8}(\.[A-Z0-9@#$]{1,8})?$/),
    isHeld: parameters.checked('HOLD', /^(YES|NO|Y|N)$/)?.startsWith('Y') ?? false,
    fcb: parameters.subparameters('FCB').at(0),
    ucs: parameters.subparameters('UCS').at(0),
  };
  const isForReader = writer !== '' || parameters.text('UNIT') === 'INTRDR';
  return { kind: 'sysout', sysoutClass: named === '*' || named === '' ? 'A' : named, isForReader, options };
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
  if (parameters.value('SYSOUT') || parameters.text('UNIT') === 'INTRDR') return readSysout(parameters);
  const ddname = parameters.checked('DDNAME', NAME_PATTERN);
  return ddname === undefined ? readNamed(parameters, referBack) : { kind: 'ddname', ddname };
}

export function readDd(parameters: Parameters, referBack: ReferBack): Dd {
  const target = readTarget(parameters, referBack);
  return { card: parameters.statement.card, target, carriage: readCarriage(parameters, referBack) };
}
