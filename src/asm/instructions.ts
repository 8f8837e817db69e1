// The machine instructions of System/360 and System/370, from the Principles of Operation.

/** `at` counts half-bytes from the start of the instruction. */
export type OperandField =
  | { readonly kind: 'register'; readonly at: number; readonly rule: RegisterRule }
  | ImmediateField
  | StorageField;

export type RegisterRule = 'any' | 'even' | 'floating' | 'extended';

interface ImmediateField {
  readonly kind: 'immediate';
  readonly at: number;
  readonly bits: 4 | 8;
  /** Where it is less than the bits can hold. */
  readonly highest?: number;
  readonly isOptional?: boolean;
}

export interface StorageField {
  readonly kind: 'storage';
  readonly at: number;
  /** The boundary that the operand must lie on. */
  readonly alignment: number;
  /** What may stand before the base register in parentheses, and where it goes. */
  readonly extra?: {
    readonly use: 'index' | 'length' | 'register' | 'function';
    readonly at: number;
    readonly bits: 4 | 8;
  };
}

export interface Instruction {
  readonly kind: 'instruction';
  /** The first two bytes, with the operand fields zero. */
  readonly code: number;
  readonly length: number;
  readonly fields: readonly OperandField[];
  /** The index of the first operand that may be a literal. */
  readonly literalsFrom: number;
}

const register = (at: number, rule: RegisterRule): OperandField => ({ kind: 'register', at, rule });
const storage = (at: number, alignment: number, extra?: StorageField['extra']): OperandField => ({
  kind: 'storage',
  at,
  alignment,
  extra,
});
const indexed = (alignment: number): OperandField => storage(4, alignment, { use: 'index', at: 3, bits: 4 });
const based = (alignment: number): OperandField => storage(4, alignment);

const [R1, R2] = [register(2, 'any'), register(3, 'any')];
const [EVEN1, EVEN2] = [register(2, 'even'), register(3, 'even')];
const [FLOAT1, FLOAT2] = [register(2, 'floating'), register(3, 'floating')];
const [EXTENDED1, EXTENDED2] = [register(2, 'extended'), register(3, 'extended')];
const [RRE1, RRE2] = [register(6, 'any'), register(7, 'any')];
const BYTE: ImmediateField = { kind: 'immediate', at: 2, bits: 8 };
const LONG1 = storage(4, 1, { use: 'length', at: 2, bits: 8 });
const SHORT1 = storage(4, 1, { use: 'length', at: 2, bits: 4 });
const SHORT2 = storage(8, 1, { use: 'length', at: 3, bits: 4 });
const SECOND = storage(8, 1);

/** The operand fields, then mnemonics with their operation codes. */
type Group = readonly [readonly OperandField[], string];

const BRANCH_MASKS = Object.entries({
  ...{ B: 'F', NOP: '0', BO: '1', BH: '2', BP: '2', BL: '4', BM: '4', BNE: '7', BNZ: '7' },
  ...{ BE: '8', BZ: '8', BNL: 'B', BNM: 'B', BNH: 'D', BNP: 'D', BNO: 'E' },
});

const STANDARD: readonly Group[] = [
  [
    [R1, R2],
    `BALR 05 BCTR 06 BCR 07 SSK 08 ISK 09 LPR 10 LNR 11 LTR 12 LCR 13 NR 14 CLR 15 OR 16 XR 17 LR 18 CR 19
     AR 1A SR 1B ALR 1E SLR 1F`,
  ],
  [[R1], 'SPM 04'],
  [[BYTE], 'SVC 0A'],
  [[EVEN1, R2], 'MR 1C DR 1D'],
  [[EVEN1, EVEN2], 'MVCL 0E CLCL 0F'],
  [
    [FLOAT1, FLOAT2],
    `LPDR 20 LNDR 21 LTDR 22 LCDR 23 HDR 24 LDR 28 CDR 29 ADR 2A SDR 2B MDR 2C DDR 2D AWR 2E SWR 2F LPER 30
     LNER 31 LTER 32 LCER 33 HER 34 LRER 35 LER 38 CER 39 AER 3A SER 3B MER 3C DER 3D AUR 3E SUR 3F`,
  ],
  [[FLOAT1, EXTENDED2], 'LRDR 25'],
  [[EXTENDED1, FLOAT2], 'MXDR 27'],
  [[EXTENDED1, EXTENDED2], 'MXR 26 AXR 36 SXR 37'],
  [[R2], BRANCH_MASKS.map(([name, mask]) => `${name}R 07${mask}`).join(' ')],
  [[indexed(2)], BRANCH_MASKS.map(([name, mask]) => `${name} 47${mask}`).join(' ')],
  [[R1, indexed(1)], 'LA 41 STC 42 IC 43 LRA B1'],
  [[R1, indexed(2)], 'STH 40 EX 44 BAL 45 BCT 46 BC 47 LH 48 CH 49 AH 4A SH 4B MH 4C'],
  [[R1, indexed(4)], 'ST 50 N 54 CL 55 O 56 X 57 L 58 C 59 A 5A S 5B AL 5E SL 5F'],
  [[R1, indexed(8)], 'CVD 4E CVB 4F'],
  [[EVEN1, indexed(4)], 'M 5C D 5D'],
  [[FLOAT1, indexed(4)], 'STE 70 LE 78 CE 79 AE 7A SE 7B ME 7C DE 7D AU 7E SU 7F'],
  [[FLOAT1, indexed(8)], 'STD 60 LD 68 CD 69 AD 6A SD 6B MD 6C DD 6D AW 6E SW 6F'],
  [[EXTENDED1, indexed(8)], 'MXD 67'],
  [[R1, R2, based(1)], 'SIGP AE CLM BD STCM BE ICM BF'],
  [[R1, R2, based(2)], 'BXH 86 BXLE 87'],
  [[R1, R2, based(4)], 'STM 90 LM 98 STCTL B6 LCTL B7 CS BA'],
  [[EVEN1, EVEN2, based(8)], 'CDS BB'],
  [[R1, based(1)], 'SRL 88 SLL 89 SRA 8A SLA 8B'],
  [[EVEN1, based(1)], 'SRDL 8C SLDL 8D SRDA 8E SLDA 8F'],
  [[based(1), BYTE], 'WRD 84 RDD 85 TM 91 MVI 92 NI 94 CLI 95 OI 96 XI 97 STNSM AC STOSM AD'],
  [[based(1), { ...BYTE, highest: 15 }], 'MC AF'],
  [
    [based(1)],
    `SSM 80 TS 93 SIO 9C SIOF 9C01 TIO 9D CLRIO 9D01 HIO 9E HDV 9E01 TCH 9F STIDP B202 STIDC B203 SCK B204
     STCK B205 SPKA B20A RRB B213`,
  ],
  [[based(2)], 'STAP B212'],
  [[based(4)], 'SPX B210 STPX B211'],
  [[based(8)], 'LPSW 82 SCKC B206 STCKC B207 SPT B208 STPT B209'],
  [[], 'IPK B20B PTLB B20D'],
  [[LONG1, SECOND], 'MVN D1 MVC D2 MVZ D3 NC D4 CLC D5 OC D6 XC D7 TR DC TRT DD ED DE EDMK DF'],
  [[SHORT1, SHORT2], 'MVO F1 PACK F2 UNPK F3 ZAP F8 CP F9 AP FA SP FB MP FC DP FD'],
  [[SHORT1, SECOND, { kind: 'immediate', at: 3, bits: 4, highest: 9 }], 'SRP F0'],
];

const SUPPLEMENTARY: readonly Group[] = [
  // Model 20
  [[R1, R2], 'BASR 0D'],
  [[R1, indexed(2)], 'BAS 4D'],
  [[based(1)], 'SPSW 81'],
  [[based(1), { ...BYTE, isOptional: true }], 'HPR 99'],
  [[based(1), BYTE], 'TIOB 9A CIO 9B'],
  [[storage(4, 1, { use: 'function', at: 2, bits: 8 }), SECOND], 'XIO D0'],
  // Model 67
  [[R1, R2, based(4)], 'STMC B0 LMC B8'],
  // Later System/370
  [[based(1)], 'RIO 9C02 CLRCH 9F01 CONCS B200 DISCS B201 PC B218 SAC B219'],
  [[RRE1], 'IAC B224 SSAR B225 EPAR B226 ESAR B227'],
  [[RRE1, RRE2], 'IPTE B221 IVSK B223 PT B228 ISKE B229 RRBE B22A SSKE B22B TB B22C'],
  [[storage(4, 1, { use: 'register', at: 2, bits: 4 }), SECOND, R2], 'MVCK D9 MVCP DA MVCS DB'],
  [[based(1), SECOND], 'LASP E500 TPROT E501'],
  [[LONG1, SECOND], 'MVCIN E8'],
];

/** By the first two bits of the operation code. */
const LENGTHS = [2, 4, 4, 6];

/** Their first storage operand is changed, or is no address at all. */
const NO_LITERAL_FIRST = new Set(
  `STH STC CVD ST STD STE STM STCM STCTL CS CDS RDD MVI TS NI OI XI STNSM STOSM STIDP STIDC STCK STCKC STPT STPX STAP
   SRL SLL SRA SLA SRDL SLDL SRDA SLDA SIO SIOF TIO CLRIO HIO HDV TCH SIGP SPKA RRB
   MVN MVC MVZ NC OC XC TR ED EDMK MVO PACK UNPK ZAP AP SP MP DP`.split(/\s+/),
);

function literalsFrom(mnemonic: string, fields: readonly OperandField[]): number {
  if (mnemonic === 'SRP') return fields.length;
  return NO_LITERAL_FIRST.has(mnemonic) ? fields.findIndex(({ kind }) => kind === 'storage') + 1 : 0;
}

function tableOf(groups: readonly Group[]): ReadonlyMap<string, Instruction> {
  const table = new Map<string, Instruction>();
  for (const [fields, list] of groups) {
    const words = list.split(/\s+/);
    for (let index = 0; index < words.length; index += 2) {
      const code = parseInt(words[index + 1].padEnd(4, '0'), 16);
      const length = LENGTHS[code >> 14];
      table.set(words[index], {
        kind: 'instruction',
        code,
        length,
        fields,
        literalsFrom: literalsFrom(words[index], fields),
      });
    }
  }
  return table;
}

export const INSTRUCTIONS = tableOf(STANDARD);

/** Assembler XF lacks these, so old libraries use the names for macros, and such a macro comes first. */
export const SUPPLEMENTARY_INSTRUCTIONS = tableOf(SUPPLEMENTARY);
