import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { type Command, Option } from 'commander';
import type { CodePage } from '../../cards/codepage.js';
import { InputError } from '../../diagnostics/diagnostic.js';
import { counted } from '../../diagnostics/format.js';
import { attempt, readFile } from '../../runtime/files/files.js';
import { jobNamesOf } from '../../runtime/line/job-marks.js';
import type { Address } from '../../runtime/line/nje/fields.js';
import {
  checkedClass,
  checkedUser,
  parseUserAtNode,
  showUserAtNode,
  spoolId,
} from '../../runtime/rscs/names.js';
import { openNetworkNode } from '../../runtime/rscs/node-directory.js';
import { DEFAULT_PRIORITY, LOWEST_PRIORITY } from '../../runtime/rscs/tag.js';
import { sendFile } from '../../runtime/rscs/user/client.js';
import { jobParcel, MAX_NETDATA_RECORD, type Parcel, parcelOf } from '../../runtime/rscs/user/pack.js';
import type { Source } from '../../runtime/rscs/user/text.js';
import { readJobs } from '../../runtime/files/job-input.js';
import { argument, loginName, networkName } from '../network-user.js';
import { codePageOption, integerBetween } from '../options.js';
import { report, say, show } from '../terminal.js';

const PIECE_BYTES = 100 * 1024;

interface SendOptions {
  readonly node: string;
  readonly to: Address;
  readonly from?: string;
  readonly as: 'netdata' | 'punch' | 'print' | 'job';
  readonly text?: boolean;
  readonly binary?: boolean;
  readonly lrecl?: number;
  readonly asa?: boolean;
  readonly name?: string;
  readonly class: string;
  readonly priority: number;
  readonly json?: boolean;
  readonly codepage: CodePage;
}

/** What can be read only once, such as a pipe, is kept in memory. */
function sourceOf(path: string): Source {
  if (path === '-' || !attempt('read', path, () => statSync(path)).isFile()) {
    const bytes = new Uint8Array(readFile(path));
    const count = Math.ceil(bytes.length / PIECE_BYTES);
    return {
      name: path,
      pieces: () =>
        Array.from({ length: count }, (_, index) =>
          bytes.subarray(index * PIECE_BYTES, (index + 1) * PIECE_BYTES),
        ),
    };
  }
  return {
    name: path,
    *pieces() {
      const descriptor = attempt('read', path, () => openSync(path, 'r'));
      const piece = new Uint8Array(PIECE_BYTES);
      const read = (): number => attempt('read', path, () => readSync(descriptor, piece));
      try {
        for (let length = read(); length > 0; length = read()) yield piece.subarray(0, length);
      } finally {
        closeSync(descriptor);
      }
    },
  };
}

function pack(path: string, options: SendOptions): { parcel: Parcel; name: string } {
  const { as, text, binary, lrecl: recordLength, asa: hasAsa, codepage: codePage } = options;
  if (as === 'job') {
    const cards = readJobs(path, { codePage });
    const names = jobNamesOf(cards);
    if (names.length > 1)
      throw new InputError(`it holds ${names.length} jobs, and a network file takes one`, { file: path });
    return { parcel: jobParcel(cards), name: `${names[0]}.JOB` };
  }
  const content = text ? 'text' : binary ? 'binary' : undefined;
  return {
    parcel: parcelOf(sourceOf(path), { as, content, recordLength, hasAsa, codePage }),
    name: path === '-' ? 'STDIN' : basename(path),
  };
}

async function send(path: string, options: SendOptions, command: Command): Promise<void> {
  const { as, to, priority } = options;
  if (options.lrecl !== undefined && as !== 'netdata') command.error('error: --lrecl goes with --as netdata');
  if (options.asa && as !== 'print') command.error('error: --asa goes with --as print');
  if (options.binary && (as === 'print' || as === 'job'))
    command.error(`error: --binary does not go with --as ${as}`);
  const { parcel, name: ownName } = pack(path, options);
  const [name = 'FILE', ...rest] = (options.name ?? ownName)
    .split(/[. ]/)
    .filter((part) => part !== '')
    .map(networkName);
  const { node, isRunning } = await openNetworkNode(options.node, options.codepage, report);
  try {
    const file = await sendFile(node, parcel, options.from ?? loginName(), {
      to,
      name,
      type: rest.at(-1) ?? '',
      spoolClass: options.class,
      priority,
    });
    const place = file.link ? `queued on link ${file.link} for` : 'spooled to';
    if (options.json) show(JSON.stringify({ ...file, form: parcel.form }));
    else
      show(
        `file ${spoolId(file.id)} (${file.name}, ${parcel.form}, ${counted(file.records, 'record')}) ${place} ${showUserAtNode(file.to)}`,
      );
    if (file.note) throw new InputError(`it cannot be delivered: ${file.note}`, { file: path });
    if (!isRunning && (file.link || file.kind === 'job'))
      say('the node is not running; the file waits for it to start');
  } finally {
    node.close();
  }
}

export function register(program: Command): void {
  program
    .command('send')
    .description('send a file or a job to a user at a node of the network')
    .argument('<file>', 'the file; - is standard input')
    .requiredOption('--node <dir>', "this node's directory")
    .requiredOption(
      '--to <user@node>',
      'who gets it; a node alone means its printer, punch or job queue',
      argument(parseUserAtNode),
    )
    .option('--from <user>', 'who sends it (default: your login name)', argument(checkedUser))
    .addOption(
      new Option('--as <form>', 'how it travels')
        .choices(['netdata', 'punch', 'print', 'job'])
        .default('netdata'),
    )
    .addOption(
      new Option('--text', 'send lines, translated to EBCDIC, whatever the content looks like').conflicts(
        'binary',
      ),
    )
    .option('--binary', 'send the bytes as they are')
    .option(
      '--lrecl <n>',
      'give a NETDATA file fixed records of this length',
      integerBetween(1, MAX_NETDATA_RECORD),
    )
    .option('--asa', "the print file's first column is ASA carriage control")
    .option('--name <name.type>', "its name on the network (default: the file's, cut to 8 and 8)")
    .option('--class <class>', 'spool class', argument(checkedClass), 'A')
    .option('--priority <n>', '0 goes first', integerBetween(0, LOWEST_PRIORITY), DEFAULT_PRIORITY)
    .option('--json', 'describe the queued file as JSON')
    .addOption(codePageOption())
    .addHelpText(
      'after',
      `
Examples:
  haspkit send notes.txt --node alpha --to BOB@BRAVO              as SENDFILE or TRANSMIT would
  haspkit send job.jcl --node alpha --to CHARLIE --as job         run it there; the output comes back
  haspkit send list.txt --node alpha --to R2@BRAVO --as print     on remote 2's printer`,
    )
    .action(send);
}
