// What RSCS offers on the node's control socket: sending a file, and a user's files and messages.
import { type CodePageName, codePageNamed } from '../../../cards/codepage.js';
import { InputError } from '../../../diagnostics/diagnostic.js';
import { type ControlRequest, type ControlService, textField } from '../../hasp/control-socket.js';
import type { SpoolFile } from '../file-store.js';
import { type DataSetDescription, type FileDescription, LocalFile } from '../local-file.js';
import { mailboxOf } from '../messenger.js';
import type { RscsSystem } from '../system.js';
import { type FileSnapshot, fileSnapshot, networkSnapshot } from '../snapshot.js';
import { unpack, type Unpacked, type UnpackOptions } from './unpack.js';

export type FileRequest = {
  readonly file: Omit<FileDescription, 'from'>;
  readonly user: string;
  readonly dataSet: DataSetDescription;
};

export interface Mail {
  readonly files: readonly FileSnapshot[];
  readonly messages: readonly { readonly id: number; readonly text: string }[];
}

export interface Piece {
  readonly bytes: Uint8Array;
  /** Comes with the last piece. */
  readonly unpacked?: Unpacked;
}

const RECORDS_IN_A_PIECE = 4000;
const BYTES_IN_A_PIECE = 256 * 1024;

/** One connection's file on its way in, and its file on the way out. */
class Desk {
  private sending?: LocalFile;
  private reading?: { readonly file: SpoolFile; readonly pieces: ReturnType<typeof unpack> };

  constructor(private readonly rscs: RscsSystem) {}

  beginFile({ file, user, dataSet }: FileRequest): string {
    const { rscs } = this;
    const { to } = file;
    if (to.node !== rscs.local && !rscs.routing.linkFor(to))
      throw new InputError(`${rscs.local} has no link or route to ${to.node}`);
    if (rscs.files.isFull) throw new InputError('the spool is full');
    this.sending?.discard();
    this.sending = new LocalFile(rscs, { ...file, from: { node: rscs.local, user } });
    this.sending.startDataSet(dataSet);
    return rscs.local;
  }

  /** A failure ends the file, so that no later request can commit it with a block missing. */
  writeBlocks(bytes: Uint8Array, lengths: readonly number[], records: number): void {
    const file = this.takeFile();
    try {
      this.rscs.spool.database.transaction(() => {
        let start = 0;
        for (const length of lengths) file.content.writeBlock(bytes.subarray(start, (start += length)));
      });
    } catch (error) {
      file.discard();
      throw error;
    }
    file.content.records += records;
    this.sending = file;
  }

  commitFile(): FileSnapshot {
    const file = this.takeFile();
    try {
      return fileSnapshot(this.rscs, file.commit());
    } catch (error) {
      file.discard();
      throw error;
    }
  }

  mail(user: string): Mail {
    const { files, traffic, spool } = this.rscs;
    const own = files.all.filter(
      (file) => file.tag.to.user === user && file.tag.kind !== 'job' && traffic.isHome(file),
    );
    return {
      files: own.map((file) => fileSnapshot(this.rscs, file)),
      messages: spool.messages.waitingFor(mailboxOf(user)),
    };
  }

  /** Gives false if somebody else has been quicker. */
  openFile(id: number, options: UnpackOptions): boolean {
    const { files, traffic } = this.rscs;
    this.closeFile(false);
    const file = files.find(id);
    if (!file || traffic.isActive(file) || !traffic.isHome(file)) return false;
    traffic.active.set(file, 'user');
    this.reading = { file, pieces: unpack(files, file, options) };
    return true;
  }

  readPiece(): Piece {
    if (!this.reading) throw new InputError('no file is open');
    const parts: Uint8Array[] = [];
    let unpacked: Unpacked | undefined;
    for (
      let count = 0, size = 0;
      !unpacked && count < RECORDS_IN_A_PIECE && size < BYTES_IN_A_PIECE;
      count++
    ) {
      const { done, value } = this.reading.pieces.next();
      if (done) unpacked = value;
      else if (value.length > 0) parts.push(typeof value === 'string' ? Buffer.from(value) : value);
      size += done ? 0 : value.length;
    }
    return { bytes: Buffer.concat(parts), unpacked };
  }

  closeFile(isTaken: boolean): void {
    const file = this.reading?.file;
    this.reading = undefined;
    if (!file) return;
    this.rscs.traffic.active.delete(file);
    if (!isTaken) return;
    this.rscs.files.delete(file);
    this.rscs.jobSystem?.madeRoom();
  }

  close(): void {
    this.sending?.discard();
    this.closeFile(false);
  }

  private takeFile(): LocalFile {
    const file = this.sending;
    if (!file) throw new InputError('no file is being sent');
    this.sending = undefined;
    return file;
  }
}

function refuse(): never {
  throw new InputError('the node was started without an rscs.direct; start it again to join the network');
}

/** Answers the first request of `send` and of `receive`. */
export const NO_NETWORK: ControlService = { handlers: { beginFile: refuse, mail: refuse } };

/** Only the node's owner can reach the socket, so a request is taken as `send` and `receive` make it. */
export function rscsService(rscs: RscsSystem): ControlService {
  const desk = new Desk(rscs);
  const unpackOptions = (request: ControlRequest): UnpackOptions => ({
    content: request.content as UnpackOptions['content'],
    codePage: codePageNamed(textField(request, 'codePage') as CodePageName),
  });
  return {
    handlers: {
      network: () => networkSnapshot(rscs),
      beginFile: (request) => desk.beginFile(request as ControlRequest & FileRequest),
      writeBlocks: ({ bytes = new Uint8Array(), lengths, records }) =>
        desk.writeBlocks(bytes, lengths as number[], Number(records)),
      commitFile: () => desk.commitFile(),
      mail: (request) => desk.mail(textField(request, 'user')),
      deleteMessages: ({ ids }) =>
        rscs.spool.database.transaction(() =>
          (ids as number[]).forEach((id) => rscs.spool.messages.delete(id)),
        ),
      openFile: (request) => desk.openFile(Number(request.id), unpackOptions(request)),
      readPiece: () => desk.readPiece(),
      closeFile: ({ isTaken }) => desk.closeFile(isTaken === true),
    },
    close: () => desk.close(),
  };
}
