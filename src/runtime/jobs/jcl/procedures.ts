import { type DdTarget, sysout } from './dd.js';

export interface ProcedureStep {
  readonly name: string;
  readonly program: string;
}

/** The cataloged procedures. */
export const PROCEDURES: ReadonlyMap<string, readonly ProcedureStep[]> = new Map([
  ['RMTGEN', [{ name: 'RMTGEN', program: 'RMTGEN' }]],
]);

/** DD statements that a program gets unless the job has its own. */
const IMPLIED: ReadonlyMap<string, Readonly<Record<string, DdTarget>>> = new Map([
  ['RMTGEN', { SYSPRINT: sysout('A'), SYSPUNCH: sysout('B') }],
]);

export function impliedDds(program: string): [string, DdTarget][] {
  return Object.entries(IMPLIED.get(program) ?? {});
}
