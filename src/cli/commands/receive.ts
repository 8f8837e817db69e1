import { type Command, Option } from 'commander';
import type { CodePage } from '../../cards/codepage.js';
import { counted, printable } from '../../diagnostics/format.js';
import { checkedUser, showUserAtNode, spoolId } from '../../runtime/rscs/names.js';
import { openNetworkNode } from '../../runtime/rscs/node-directory.js';
import type { FileSnapshot } from '../../runtime/rscs/snapshot.js';
import { type NodeClient, receiveFile } from '../../runtime/rscs/user/client.js';
import type { Mail } from '../../runtime/rscs/user/service.js';
import { argument, loginName } from '../network-user.js';
import { codePageOption } from '../options.js';
import { report, say, show } from '../terminal.js';

interface ReceiveOptions {
  readonly node: string;
  readonly user?: string;
  readonly output: string;
  readonly list?: boolean;
  readonly keep?: boolean;
  readonly text?: boolean;
  readonly binary?: boolean;
  readonly raw?: boolean;
  readonly json?: boolean;
  readonly codepage: CodePage;
}

type Entry = FileSnapshot & { readonly path?: string; readonly form?: string };

function describe({ id, name, kind, from, records, status, note, path, form }: Entry): string {
  const remarks = [
    form ?? kind,
    counted(records, 'record'),
    ...(status === 'HELD' ? ['held'] : []),
    ...(note ? [note] : []),
  ];
  return printable(
    `${path ?? `file ${spoolId(id)}`}: ${name} from ${showUserAtNode(from)} (${remarks.join(', ')})`,
  );
}

async function take(
  node: NodeClient,
  file: FileSnapshot,
  options: ReceiveOptions,
): Promise<Entry | undefined> {
  if (options.list || file.status === 'HELD') return file;
  const content = (['text', 'binary', 'raw'] as const).find((name) => options[name]);
  const saved = await receiveFile(node, file.id, {
    folder: options.output,
    content,
    codePage: options.codepage,
    keeps: options.keep,
  });
  return saved && { ...file, ...saved };
}

async function receive(options: ReceiveOptions): Promise<void> {
  const user = options.user ?? loginName();
  const { node } = await openNetworkNode(options.node, options.codepage, report);
  try {
    const { files, messages } = await node.request<Mail>({ kind: 'mail', user });
    const entries: Entry[] = [];
    if (!options.json) for (const { text } of messages) say(printable(text));
    for (const file of files.toSorted((first, second) => first.id - second.id)) {
      const entry = await take(node, file, options);
      if (entry) entries.push(entry);
      if (entry && !options.json) show(describe(entry));
    }
    if (options.json) show(JSON.stringify({ files: entries, messages: messages.map(({ text }) => text) }));
    else if (entries.length === 0) say(`no files for ${user}`);
    if (!options.list && !options.keep)
      await node.request({ kind: 'deleteMessages', ids: messages.map(({ id }) => id) });
  } finally {
    node.close();
  }
}

export function register(program: Command): void {
  program
    .command('receive')
    .description("take a user's files and messages from a node of the network")
    .requiredOption('--node <dir>', "the node's directory")
    .option('--user <name>', 'whose files (default: your login name)', argument(checkedUser))
    .option('-o, --output <dir>', 'where the files go; none there is ever replaced', '.')
    .option('--list', 'only show what is waiting')
    .option('--keep', 'leave the files and messages on the spool too')
    .addOption(
      new Option('--text', 'translate punch and NETDATA files to lines, whatever they look like').conflicts([
        'binary',
        'raw',
      ]),
    )
    .addOption(new Option('--binary', 'write their bytes as they are').conflicts('raw'))
    .option('--raw', 'write the cards as they are, leaving NETDATA packed')
    .option('--json', 'describe the files and give the messages as JSON')
    .addOption(codePageOption())
    .addHelpText(
      'after',
      `
Examples:
  haspkit receive --node bravo --user BOB -o inbox
  haspkit receive --node bravo --user BOB --list`,
    )
    .action(receive);
}
