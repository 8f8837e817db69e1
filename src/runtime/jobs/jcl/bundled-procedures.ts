// The procedures that every node has. A member of SYS1.PROCLIB with the same name takes the place of one.

function assembleAndConvert(macros: string, step: string, program: string): string {
  return `
    //         PROC MAC=${macros},SOUT=A,REMOTE=1
    //ASM      EXEC PGM=IEUASM,PARM=(NODECK,OBJECT)
    //SYSLIB   DD DSN=&MAC,DISP=SHR
    //SYSPRINT DD SYSOUT=&SOUT
    //SYSGO    DD DSN=&&LOADSET,DISP=(NEW,PASS)
    //${step.padEnd(8)} EXEC PGM=${program},PARM=&REMOTE,COND=(4,LT,ASM)
    //SYSIN    DD DSN=&&LOADSET,DISP=(OLD,DELETE)
    //SYSPRINT DD SYSOUT=&SOUT
    //SYSPUNCH DD SYSOUT=B`;
}

const SOURCES: Readonly<Record<string, string>> = {
  RMTGEN: `
    //RMTGEN   EXEC PGM=RMTGEN
    //GENPDS   DD DSN=SYS1.HASPSRC,DISP=SHR
    //SYSPRINT DD SYSOUT=A
    //SYSPUNCH DD SYSOUT=B`,
  ASMFC: `
    //         PROC MAC=SYS1.MACLIB,MAC1=SYS1.MACLIB,SOUT=A
    //ASM      EXEC PGM=IEUASM
    //SYSLIB   DD DSN=&MAC,DISP=SHR
    //         DD DSN=&MAC1,DISP=SHR
    //SYSPRINT DD SYSOUT=&SOUT
    //SYSPUNCH DD SYSOUT=B`,
  ASM1130: assembleAndConvert('SYS1.MAC1130', 'LETRIP', 'LETRRIP'),
  ASMSYS3: assembleAndConvert('SYS1.MACSYS3', 'CONVERT', 'SYS3CNVT'),
};

export const BUNDLED_PROCEDURES: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries(SOURCES).map(([name, source]) => [name, source.trim().split(/\n +/)]),
);
