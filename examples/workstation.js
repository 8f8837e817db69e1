// Generates an 1130 and a System/3 workstation, and runs a job on each.
import { rmtgen, runJobs } from 'haspkit';

const JOB = `//HELLO JOB
//COPY EXEC PGM=IEBGENER
//SYSPRINT DD DUMMY
//SYSIN DD DUMMY
//SYSUT2 DD SYSOUT=A
//SYSUT1 DD *
HELLO FROM THE API`;

const { decks } = rmtgen('$.RTP1130,1\n$.RMTEND\n$.RMTSYS3,2\n$.RMTEND');
for (const deck of decks) {
  const { machine, printouts } = await runJobs(deck, JOB);
  console.log(`${machine}: ${printouts.join('').match(/HELLO FROM.*/)}`);
}
