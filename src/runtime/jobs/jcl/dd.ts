// What one DD statement asks for.
import type { Carriage } from '../../spool/model.js';
import type { SysoutOptions } from '../job.js';
import { itemsOf, textOf } from './grammar.js';
import type { Parameters } from './parameters.js';
import { type JclCard, NAME_PATTERN } from './statement.js';

const DISP = /^(NEW|OLD|SHR|MOD|),(DELETE|KEEP|PASS|CATLG|UNCATLG|),(DELETE|KEEP|CATLG|UNCATLG|)$/;
const DSN =
  /^(&{0,2})([A-Z@#$][A-Z0-9@#$-]{0,7}(?:\.[A-Z@#$][A-Z0-9@#$-]{0,7})*)(?:\(([A-Z@#$][A-Z0-9@#$]{0,7})\))?$/;
const DELIMITER_LENGTH = 2;
const MAX_DSN_LENGTH = 44;
const MAX_COPIES = 255;

export type Disposition = 'DELETE' | 'KEEP' | 'PASS' | 'CATLG' | 'UNCATLG';

export interface NamedDataSet {
  readonly kind: 'named';
  /** A temporary data set's name starts with `&&`. */
  readonly name: string;
  readonly member?: string;
  readonly status: 'NEW' | 'OLD' | 'SHR' | 'MOD';
  readonly normal?: Disposition;
  readonly abnormal?: Disposition;
  /** If it is made now, it is made as a library. */
  readonly isLibrary: boolean;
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
type ReferBack = (reference: string) => Dd | undefined;

/** What a DD statement's meaning depends on. */
export interface DdScope {
  readonly referBack: ReferBack;
  /** Names a temporary data set that has no DSN. */
  readonly newName: () => string;
  /** The class of `SYSOUT=*`. */
  readonly messageClass: string;
}

function readCarriage(parameters: Parameters, referBack: ReferBack): Carriage | undefined {
  const dcb = parameters.subparameters('DCB');
  const format = parameters.text('RECFM') ?? dcb.find((item) => item.startsWith('RECFM='))?.split('=')[1];
  if (!format) return dcb[0]?.startsWith('*.') ? referBack(dcb[0].slice(2))?.carriage : undefined;
  if (!/^[FVU][BST]*[AM]?$/.test(format)) throw parameters.error(`INVALID VALUE IN RECFM=${format}`, 'DCB');
  if (format.endsWith('A')) return 'asa';
  return format.endsWith('M') ? 'machine' : 'none';
}

function readSysout(parameters: Parameters, messageClass: string): DdTarget {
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
  return {
    kind: 'sysout',
    sysoutClass: named === '*' || named === '' ? messageClass : named,
    isForReader,
    options,
  };
}

function readName(
  parameters: Parameters,
  { referBack, newName }: DdScope,
): Pick<NamedDataSet, 'name' | 'member'> {
  const text = parameters.text('DSN');
  if (text === undefined) return { name: newName() };
  if (text.startsWith('*.')) {
    const target = referBack(text.slice(2))?.target;
    if (target?.kind !== 'named') throw parameters.error(`${text} NAMES NO EARLIER DATA SET`, 'DSN');
    return { name: target.name, member: target.member };
  }
  const match = DSN.exec(text);
  if (!match || match[2].length > MAX_DSN_LENGTH) throw parameters.invalid('DSN');
  return { name: (match[1] && '&&') + match[2], member: match[3] };
}

function asksForDirectory(parameters: Parameters): boolean {
  const quantities = itemsOf(itemsOf(parameters.value('SPACE')).at(1));
  return (
    quantities.length > 2 ||
    parameters.subparameters('DCB').includes('DSORG=PO') ||
    parameters.text('DSORG') === 'PO' ||
    ['PDS', 'LIBRARY'].includes(parameters.text('DSNTYPE') ?? '')
  );
}

function readNamed(parameters: Parameters, scope: DdScope): NamedDataSet {
  const [status = '', normal = '', ...abnormal] = parameters.subparameters('DISP');
  if (!DISP.test(`${status},${normal},${abnormal.join()}`)) throw parameters.invalid('DISP');
  const { name, member } = readName(parameters, scope);
  return {
    kind: 'named',
    name,
    member,
    status: (status || 'NEW') as NamedDataSet['status'],
    normal: (normal || undefined) as Disposition | undefined,
    abnormal: (abnormal.at(0) || undefined) as Disposition | undefined,
    isLibrary: member !== undefined || asksForDirectory(parameters),
  };
}

function readTarget(parameters: Parameters, scope: DdScope): DdTarget {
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
  if (parameters.value('SYSOUT') || parameters.text('UNIT') === 'INTRDR')
    return readSysout(parameters, scope.messageClass);
  const ddname = parameters.checked('DDNAME', NAME_PATTERN);
  return ddname === undefined ? readNamed(parameters, scope) : { kind: 'ddname', ddname };
}

export function readDd(parameters: Parameters, scope: DdScope): Dd {
  const target = readTarget(parameters, scope);
  return { card: parameters.statement.card, target, carriage: readCarriage(parameters, scope.referBack) };
}
