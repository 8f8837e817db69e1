// The NJI driver: a link to another node, over TCP or over a BSC line, whichever side places the call.
import { createHash, timingSafeEqual } from 'node:crypto';
import { Link as BscLink } from '../../line/link.js';
import { BscLine } from '../../line/nje/bsc-line.js';
import type { FileRecord } from '../../line/nje/data.js';
import { NjeError } from '../../line/nje/fields.js';
import type { IncomingFile, NjeCall, NjeLink, OutgoingFile } from '../../line/nje/nje-link.js';
import { encodeNmr, type Nmr } from '../../line/nje/nmr.js';
import type { SignOn, StreamKind } from '../../line/nje/records.js';
import { type Opening, Refusal } from '../../line/nje/tcp-framing.js';
import { TcpLine } from '../../line/nje/tcp-line.js';
import type { CallGate, NodeAnswerers } from '../../line/nje/answerers.js';
import { ArrivingFile } from '../arriving-file.js';
import { outgoingRecords } from '../content.js';
import type { SpoolFile } from '../file-store.js';
import type { Connection, Link, Transfer } from '../link.js';
import type { Driver, RscsSystem } from '../system.js';

const MAX_WAITING_MESSAGES = 5000;

/** An empty password accepts any. The comparison takes the same time wherever two differ. */
export function isPassword(expected: string, given: string): boolean {
  const [first, second] = [expected, given.toUpperCase()].map((text) =>
    createHash('sha256').update(text).digest(),
  );
  return expected === '' || timingSafeEqual(first, second);
}

function streamKindOf({ tag }: SpoolFile): StreamKind {
  return tag.kind === 'job' ? 'sysin' : 'sysout';
}

function outgoingFile(rscs: RscsSystem, transfer: Transfer): OutgoingFile {
  const records = outgoingRecords(rscs.files, transfer.file);
  return {
    kind: streamKindOf(transfer.file),
    get isWithdrawn() {
      return transfer.disposition !== undefined;
    },
    read: (): FileRecord | undefined => transfer.read(records),
    sent: () => transfer.sent(),
    requeue: () => transfer.end(),
    cancelled: () => transfer.hold('THE OTHER END CANCELLED IT'),
  };
}

class NodeConnection implements NjeLink, Connection {
  readonly streams: number;
  private readonly nmrs: Uint8Array[] = [];

  constructor(
    private readonly rscs: RscsSystem,
    private readonly link: Link,
    private readonly line: TcpLine | BscLine,
  ) {
    this.streams = link.definition.streams;
  }

  get isDraining(): boolean {
    return this.link.isDraining;
  }

  signedOn(bufferSize: number): void {
    this.link.connect(this, `BUFFER SIZE ${bufferSize}`);
  }

  nextFile(kinds: readonly StreamKind[]): OutgoingFile | undefined {
    const transfer = this.link.take((file) => kinds.includes(streamKindOf(file)));
    return transfer && outgoingFile(this.rscs, transfer);
  }

  openFile(kind: StreamKind): IncomingFile | undefined {
    const { rscs, link } = this;
    if (!rscs.files.isFull) return new ArrivingFile(rscs, link, kind);
    return void rscs.log(link.message('108E', 'CANNOT TAKE A FILE -- THE SPOOL IS FULL'));
  }

  nextNmr(): Uint8Array | undefined {
    return this.nmrs.shift();
  }

  takeNmr(nmr: Uint8Array): void {
    this.rscs.messenger.take(nmr, this.link);
  }

  post(): void {
    this.line.session.post();
  }

  forward(nmr: Nmr, bytes: Uint8Array = encodeNmr(nmr, this.rscs.codePage)): boolean {
    if (this.nmrs.length === MAX_WAITING_MESSAGES) return false;
    this.nmrs.push(bytes);
    this.line.wake();
    return true;
  }

  dropMessages(): number {
    return this.nmrs.splice(0).length;
  }

  probe(): void {
    if (this.line instanceof TcpLine) this.line.probe();
  }

  hangUp(reason: string): void {
    this.line.end(reason);
  }
}

/** A call has the link only once it has signed on, so a caller without the password can keep nobody out. */
class NodeCall implements NjeCall {
  readonly opening?: SignOn;
  line?: TcpLine | BscLine;
  private connection?: NodeConnection;
  private isCounted = false;

  /** A call that this node has placed starts with its link, and one that it answers with a gate. */
  constructor(
    private readonly rscs: RscsSystem,
    private readonly onEnd: (reason: string) => void,
    private link?: Link,
    private readonly gate?: CallGate,
  ) {
    this.opening = link && this.signOnFor(link);
  }

  /** Of two nodes that dial at once, the one whose name sorts last keeps its call. */
  refusal({ from, to }: Opening): { code: number; reason: string } | undefined {
    const { local, routing } = this.rscs;
    const link = routing.links.get(from);
    if (to !== local)
      return { code: Refusal.noSuchLink, reason: `${from} calls ${to}, and this node is ${local}` };
    const refusal = this.obstacleTo(from, 'TCP');
    if (!link || refusal) return refusal;
    if (link.dialler.call && local > from)
      return { code: Refusal.bothAreDialling, reason: `this node is calling ${from} too` };
    this.link = link;
    this.isCounted = true;
    link.callers++;
    link.dialler.stop(`${from} is calling too`);
    return undefined;
  }

  admit(theirs: SignOn): { ours: SignOn; link: NjeLink } {
    const { rscs, line, gate } = this;
    if (this.link && theirs.node !== this.link.name)
      throw new NjeError(`${theirs.node} signs on where ${this.link.name} was expected`);
    const link = rscs.routing.links.get(theirs.node);
    const obstacle = this.obstacleTo(theirs.node, line instanceof TcpLine ? 'TCP' : 'BSC');
    if (!link || !line || obstacle) throw new NjeError(obstacle?.reason);
    if (gate && !gate.isOpen()) throw new NjeError('too soon after a wrong password');
    const { expects } = link.definition;
    const passes = [
      isPassword(expects.line, theirs.linePassword),
      isPassword(expects.node, theirs.nodePassword),
    ];
    if (passes.includes(false)) {
      link.counts.errors++;
      gate?.noteWrongPassword();
      throw new NjeError(`${theirs.node} gave a wrong ${passes[0] ? 'node' : 'line'} password`);
    }
    if (gate) {
      // On a BSC line, two calls that cross show only here.
      if (link.dialler.call && rscs.local > link.name)
        throw new NjeError(`this node is calling ${link.name} too`);
      gate.admit();
      link.dialler.stop(`${link.name} is calling too`);
    }
    this.link = link;
    this.connection = new NodeConnection(rscs, link, line);
    return { ours: this.signOnFor(link), link: this.connection };
  }

  tracer(): ((text: string) => void) | undefined {
    return this.link?.tracer();
  }

  ended(reason: string): void {
    const { link } = this;
    if (link && this.isCounted) link.callers--;
    if (this.connection) link?.disconnect(reason);
    else if (this.gate) {
      this.rscs.log(`DMTNCM914E CALL REFUSED -- ${reason}`);
      link?.dialler.resume();
    }
    this.onEnd(reason);
  }

  private obstacleTo(name: string, line: 'TCP' | 'BSC'): { code: number; reason: string } | undefined {
    const link = this.rscs.routing.links.get(name);
    if (link?.definition.kind !== 'node')
      return { code: Refusal.noSuchLink, reason: `no NJI link is defined for ${name}` };
    if (link.definition.line !== line)
      return { code: Refusal.noSuchLink, reason: `link ${name} is not defined with LINE=${line}` };
    if (!link.isActive) return { code: Refusal.notNow, reason: `link ${name} is not active` };
    link.connection?.probe?.();
    return link.connection && { code: Refusal.linkIsActive, reason: `link ${name} is already connected` };
  }

  private signOnFor({ definition: { bufferSize, sends } }: Link): SignOn {
    return { node: this.rscs.local, bufferSize, linePassword: sends.line, nodePassword: sends.node };
  }
}

export const dialNode: Driver = (rscs, link, wire, ended) => {
  const { clock } = rscs;
  const call = new NodeCall(rscs, ended, link);
  const line =
    link.definition.line === 'TCP'
      ? new TcpLine(wire, clock, { kind: 'dial', from: rscs.local, to: link.name }, call)
      : new BscLine((user) => new BscLink(wire, clock, 'workstation', user, {}), clock, call);
  call.line = line;
  (line instanceof TcpLine ? line : line.link).start();
  return { hangUp: (reason) => line.end(reason) };
};

/** Serves one incoming call, if it turns out to be from another node. */
export function answerNode(rscs: RscsSystem, gate: CallGate): NodeAnswerers {
  return {
    answerNje: (wire, ended) => {
      const call = new NodeCall(rscs, ended, undefined, gate);
      const line = new TcpLine(
        wire,
        rscs.clock,
        { kind: 'answer', refusal: (opening) => call.refusal(opening) },
        call,
      );
      call.line = line;
      line.start();
      return { close: (reason) => line.end(reason) };
    },
    answerBscNje: (link, ended) => {
      const call = new NodeCall(rscs, ended, undefined, gate);
      return (call.line = new BscLine(() => link, rscs.clock, call));
    },
  };
}
