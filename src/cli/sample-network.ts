// The nodes of samples/network in one process, with cables in place of TCP.
import { DEFAULT_CODE_PAGE as codePage } from '../cards/codepage.js';
import { InputError } from '../diagnostics/diagnostic.js';
import { currentDate } from '../runtime/clock/date.js';
import type { Scheduler } from '../runtime/clock/scheduler.js';
import { packagePath } from '../runtime/files/files.js';
import type { NodeServer } from '../runtime/hasp/node-server.js';
import { openPrivateNode } from '../runtime/hasp/private-node.js';
import { Switchboard } from '../runtime/hasp/switchboard.js';
import { type Wire, wirePair } from '../runtime/line/wire.js';
import type { Dial } from '../runtime/rscs/system.js';
import { joinNetwork } from '../runtime/rscs/hasp/bridge.js';
import { readNetworkDirectory } from '../runtime/rscs/node-directory.js';
import { Rscs } from '../runtime/rscs/rscs.js';
import { networkSnapshot } from '../runtime/rscs/snapshot.js';
import { report, stage } from './terminal.js';

const PORTS = { alpha: 2701, bravo: 2702, charlie: 2703 } as const;
/** What tells the story: links, files that are sent, and the job's progress. */
const NEWS = /^DMT\w{3}(905|147)I|^JOB \d+ (ON|--|QUEUED|PRINTING) |^REMOTE\d+ STARTED|^DMT\w{6}E|^ERROR/;

export type SampleName = keyof typeof PORTS;
type SampleNode = Omit<NodeServer, 'address'>;

export class SampleNetwork {
  readonly nodes: Readonly<Record<SampleName, SampleNode>>;
  private readonly switchboards = new Map<number, Switchboard>();

  constructor(private readonly clock: Scheduler) {
    this.nodes = { alpha: this.start('alpha'), bravo: this.start('bravo'), charlie: this.start('charlie') };
  }

  call(name: SampleName): Wire {
    return this.cableTo(PORTS[name]);
  }

  close(): void {
    for (const node of Object.values(this.nodes)) node.close();
  }

  private start(name: SampleName): SampleNode {
    const { clock } = this;
    const folder = packagePath('samples/network', name);
    const directory = readNetworkDirectory(folder, report);
    if (!directory) throw new InputError('the sample node has no rscs.direct', { file: folder });
    const tell = (text: string): void => {
      if (NEWS.test(text)) stage(directory.local, text);
    };
    const node = openPrivateNode({ codePage, now: currentDate, log: tell });
    const log = (text: string): void => node.console.write(text);
    const dial: Dial = ({ port }, done) => clock.after(0, () => done(this.cableTo(port)));
    const rscs = new Rscs({ directory, spool: node.spool, clock, codePage, now: currentDate, dial, log });
    const { host, answerNode } = joinNetwork(node, rscs);
    const switchboard = new Switchboard(host, clock, { log, answerNode });
    this.switchboards.set(PORTS[name], switchboard);
    rscs.start();
    const close = (): void => {
      rscs.stop();
      switchboard.close('the node is stopping');
      node.close();
    };
    return { node, network: () => networkSnapshot(rscs), close };
  }

  /** No node answers on any other port. */
  private cableTo(port: number): Wire {
    const [near, far] = wirePair(this.clock);
    const switchboard = this.switchboards.get(port);
    if (switchboard) switchboard.serve(far, 'cable', 'incoming');
    else far.close();
    return near;
  }
}
