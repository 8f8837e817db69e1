// The user's side of sending and receiving files.
import { closeSync, fsyncSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { CodePage } from '../../../cards/codepage.js';
import { attempt, makeFolder } from '../../files/files.js';
import { publish } from '../../files/new-file.js';
import type { ControlClient } from '../../hasp/control-socket.js';
import { RecordPacker } from '../../line/nje/data.js';
import { BLOCK_BYTES, RecordWriter } from '../../spool/blocks.js';
import type { FileSnapshot } from '../snapshot.js';
import type { Parcel } from './pack.js';
import type { FileRequest, Piece } from './service.js';
import type { UnpackOptions } from './unpack.js';

/** A node, whether it is running or not. */
export type NodeClient = Pick<ControlClient, 'request' | 'close'>;

/** Few enough for the socket to take them at once. */
const BLOCKS_IN_A_REQUEST = 4;
const MAX_NAME_LENGTH = 100;

/** Uses its room again and again, since garbage outside the heap piles up for long before it is collected. */
class BlockQueue {
  private readonly waiting: Uint8Array[] = [];
  private readonly spare: Uint8Array[] = [];
  private readonly batch = new Uint8Array(BLOCKS_IN_A_REQUEST * BLOCK_BYTES);

  get length(): number {
    return this.waiting.length;
  }

  appendBlock(_dataSet: number, block: Uint8Array): void {
    const room = this.spare.pop() ?? new Uint8Array(BLOCK_BYTES);
    room.set(block);
    this.waiting.push(room.subarray(0, block.length));
  }

  /** The bytes are overwritten by the next batch. */
  takeBatch(): { bytes: Uint8Array; lengths: number[] } {
    const blocks = this.waiting.splice(0, BLOCKS_IN_A_REQUEST);
    let used = 0;
    for (const block of blocks) {
      this.batch.set(block, used);
      used += block.length;
      this.spare.push(new Uint8Array(block.buffer));
    }
    return { bytes: this.batch.subarray(0, used), lengths: blocks.map(({ length }) => length) };
  }
}

/** The file is on the node's spool when this returns. */
export async function sendFile(
  node: NodeClient,
  parcel: Parcel,
  user: string,
  details: Omit<FileRequest['file'], 'kind'>,
): Promise<FileSnapshot> {
  const { kind, dataSet } = parcel;
  const local = await node.request<string>({ kind: 'beginFile', file: { ...details, kind }, user, dataSet });
  const blocks = new BlockQueue();
  const writer = new RecordWriter(blocks, 0);
  const packer = new RecordPacker((record) => writer.write(record));
  let records = 0;
  const take = (record: Uint8Array): void => {
    records++;
    packer.write(dataSet.carriage, record);
  };
  // The node stores one request's blocks while the next are being made.
  let answer: Promise<unknown> = Promise.resolve();
  const pass = async (): Promise<void> => {
    await answer;
    answer = node.request({ kind: 'writeBlocks', ...blocks.takeBatch(), records });
    answer.catch(() => undefined);
    records = 0;
  };
  const work = parcel.write(take, { ...details, from: { node: local, user }, date: new Date() });
  const steps = work[Symbol.iterator]();
  while (!steps.next().done) while (blocks.length >= BLOCKS_IN_A_REQUEST) await pass();
  writer.flush();
  do await pass();
  while (blocks.length > 0);
  await answer;
  return node.request({ kind: 'commitFile' });
}

/** Only letters, digits and a few signs are kept, so that no name can lead out of the folder or hide in it. */
export function safeFileName(parts: readonly string[]): string {
  const words = parts.flatMap((part) => part.toLowerCase().split('.')).filter((word) => word !== '');
  const name = words
    .map((word) => word.replace(/[^a-z0-9@#$+-]/g, '_'))
    .join('.')
    .slice(-MAX_NAME_LENGTH);
  // Windows has a device for each of these names, in every folder.
  return /^([a-z0-9_@#$]|$)/.test(name) && !/^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/.test(name)
    ? name || 'file'
    : `_${name}`;
}

/** The second `notes.txt` is `notes.2.txt`. */
function numbered(name: string, copy: number): string {
  return copy === 1 ? name : name.replace(/(\.[^.]*)?$/, `.${copy}$1`);
}

export interface ReceiveOptions {
  readonly folder: string;
  readonly content?: UnpackOptions['content'];
  readonly codePage: CodePage;
  /** Leaves the file on the spool. */
  readonly keeps?: boolean;
}

/** The file leaves the spool only once it is on the disk. Gives undefined if it is no longer there. */
export async function receiveFile(
  node: NodeClient,
  id: number,
  options: ReceiveOptions,
): Promise<{ path: string; form: string } | undefined> {
  const { folder, content, codePage, keeps } = options;
  if (!(await node.request<boolean>({ kind: 'openFile', id, content, codePage: codePage.name })))
    return undefined;
  const writing = <Result>(call: () => Result): Result => attempt('write to', folder, call);
  const draft = join(folder, `.receive.${process.pid}.part`);
  writing(() => makeFolder(folder));
  const descriptor = writing(() => openSync(draft, 'w'));
  try {
    for (;;) {
      const { bytes, unpacked } = await node.request<Piece>({ kind: 'readPiece' });
      writing(() => writeFileSync(descriptor, bytes));
      if (!unpacked) continue;
      writing(() => fsyncSync(descriptor));
      const name = safeFileName(unpacked.name);
      const path = writing(() => publish(draft, (copy) => join(folder, numbered(name, copy))));
      await node.request({ kind: 'closeFile', isTaken: !keeps });
      return { path, form: unpacked.form };
    }
  } finally {
    closeSync(descriptor);
    rmSync(draft, { force: true });
  }
}
