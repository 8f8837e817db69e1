// Joins RSCS to the HASP on the same spool. Work passes from one to the other in a single transaction, so a crash
// can neither lose it nor leave it with both.
import { SECOND, type Timer } from '../../clock/scheduler.js';
import { addressOf, type Network, routeOf } from '../../hasp/network.js';
import type { HaspNode } from '../../hasp/node.js';
import { routeCode } from '../../hasp/remotes.js';
import { describeFailure, type HaspSystem } from '../../hasp/system.js';
import type { CallGate, NodeAnswerers } from '../../line/nje/answerers.js';
import type { RjeHost } from '../../line/rje-host.js';
import type { Route } from '../../spool/model.js';
import { isCommand } from '../commands/table.js';
import { fitsOnCards, TOO_WIDE } from '../content.js';
import { wordsOf } from '../directory.js';
import { answerNode } from '../drivers/node.js';
import { signOnStation } from '../drivers/station.js';
import type { SpoolFile } from '../file-store.js';
import type { Rscs } from '../rscs.js';
import type { JobSystem } from '../system.js';
import { takeJob, takeOutput } from './inbound.js';
import { sendJob, sendOutput } from './outbound.js';

/** Room on the spool may come from outside the node, which nothing announces. */
const RETRY_DELAY = 30 * SECOND;

class Bridge implements Network, JobSystem {
  readonly local: string;
  private pending?: Timer;
  /** Runs while work that has failed is left alone. */
  private retry?: Timer;
  private readonly failed = new Set<string>();

  constructor(
    private readonly rscs: Rscs,
    private readonly system: HaspSystem,
  ) {
    this.local = rscs.local;
    rscs.jobSystem = this;
  }

  reaches(node: string): boolean {
    return this.rscs.routing.pathsTo({ node, user: '' }).length > 0;
  }

  isStation(user: string): boolean {
    return this.rscs.routing.pathsTo({ node: this.local, user }).length > 0;
  }

  notify(route: Route, message: string): void {
    const address = addressOf(this, route);
    if (address.user !== '') this.rscs.messenger.notify(address, message);
  }

  command(text: string): string[] | undefined {
    return isCommand(wordsOf(text).at(0) ?? '') ? this.rscs.command(text) : undefined;
  }

  tell(user: string, text: string): boolean {
    const remote = routeCode(routeOf(this.system, { node: this.local, user }));
    if (remote) this.system.tellRemote(remote, text);
    return remote !== 0;
  }

  madeRoom(): void {
    this.system.post();
  }

  post(): void {
    if (this.pending || !this.rscs.isRunning) return;
    this.pending = this.rscs.clock.after(0, () => {
      this.pending = undefined;
      if (this.rscs.isRunning) this.rscs.guarded(() => this.exchange());
    });
  }

  stop(): void {
    this.pending?.cancel();
    this.retry?.cancel();
    this.rscs.stop();
  }

  private exchange(): void {
    const { rscs, system } = this;
    for (const job of system.spool.jobsForOtherNodes())
      this.attempt(`job ${job.id}`, () => sendJob(rscs, system, this, job));
    for (const output of system.spool.outputs.forOtherNodes())
      this.attempt(`output ${output.id}`, () => sendOutput(rscs, system, this, output));
    const arrived = rscs.files.all.filter((file) => this.isForHasp(file));
    for (const file of arrived) this.attempt(`file ${file.id}`, () => this.take(file));
  }

  private isForHasp(file: SpoolFile): boolean {
    const { traffic } = this.rscs;
    const { kind, to, isHeld } = file.tag;
    if (to.node !== this.local || isHeld || traffic.isActive(file) || !traffic.isHome(file)) return false;
    return kind === 'job' || routeOf(this.system, to).node === undefined;
  }

  private take(file: SpoolFile): void {
    const { rscs, system } = this;
    const { kind } = file.tag;
    const obstacle =
      rscs.traffic.obstacleFor(file) ??
      (kind === 'print' || fitsOnCards(rscs.files, file) ? undefined : TOO_WIDE);
    if (obstacle) return rscs.traffic.sendBack(file, obstacle);
    system.execution.withoutDispatch(() =>
      kind === 'job' ? takeJob(rscs, system, file) : takeOutput(rscs, system, file, kind),
    );
    system.post();
  }

  /** What fails stays where it is, and lets the rest pass. */
  private attempt(work: string, action: () => void): void {
    if (this.failed.has(work)) return;
    try {
      action();
    } catch (error) {
      this.system.log(describeFailure(error));
      this.failed.add(work);
      this.retry ??= this.rscs.clock.after(RETRY_DELAY, () => {
        this.retry = undefined;
        this.failed.clear();
        this.post();
      });
    }
  }
}

/** Gives what serves the node's calls from now on. A workstation that RSCS does not know is HASP's. */
export function joinNetwork(
  node: HaspNode,
  rscs: Rscs,
): { host: RjeHost; answerNode: (gate: CallGate) => NodeAnswerers } {
  node.joinNetwork((system) => new Bridge(rscs, system));
  return {
    host: { signOn: (card, line) => signOnStation(rscs, card, line) ?? node.signOn(card, line) },
    answerNode: (gate) => answerNode(rscs, gate),
  };
}
