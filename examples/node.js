// Configures a node, starts it, and has it punch a card. The argument is the node's directory.
import { haspgen, startNode, submit, writeDeck } from 'haspkit';

const JOB = `//PUNCH JOB
//COPY EXEC PGM=IEBGENER
//SYSPRINT DD DUMMY
//SYSIN DD DUMMY
//SYSUT2 DD SYSOUT=B
//SYSUT1 DD *
ONE CARD`;

const directory = process.argv[2] ?? 'mynode';
haspgen('&NUMLNES=1\n&BSCCPU=YES\nRMT01=**010100153443\nEND', directory);
const node = await startNode(directory);
try {
  const { decks } = await submit(JOB, { port: node.port, remote: 1 });
  process.stdout.write(writeDeck(decks[0], { format: 'text' }));
  console.log(node.command('$DA').join('\n'));
} finally {
  node.close();
}
