// Files that the page offers for download.
import type { OutputState } from './protocol.js';
import { type Reply, Refusal } from './routes.js';

export interface TrayFile {
  /** Without an extension. */
  readonly name: string;
  readonly summary: string;
  /** About how much memory it holds. */
  readonly bytes: number;
  /** What makes its content, for each extension. */
  readonly forms: Readonly<Record<string, () => Uint8Array | string | Promise<Uint8Array>>>;
}

const MAX_FILES = 100;
const MAX_BYTES = 64 * 1024 * 1024;

/** When it is full, the oldest files give way. The newest always stays. */
export class Tray {
  private readonly files = new Map<number, TrayFile>();
  private lastId = 0;
  private bytes = 0;

  get state(): OutputState[] {
    return Array.from(this.files, ([id, { name, summary, forms }]) => ({
      id,
      name,
      summary,
      forms: Object.keys(forms),
    }));
  }

  add(file: TrayFile): void {
    this.bytes += file.bytes;
    for (const [id, old] of this.files) {
      if (this.files.size < MAX_FILES && this.bytes <= MAX_BYTES) break;
      this.files.delete(id);
      this.bytes -= old.bytes;
    }
    this.files.set(++this.lastId, file);
  }

  clear(): void {
    this.files.clear();
    this.bytes = 0;
  }

  async fetch(id: number, form: string): Promise<Reply> {
    const file = this.files.get(id);
    if (!file || !Object.hasOwn(file.forms, form)) throw new Refusal(404, 'there is no such file any more');
    return { fileName: `${file.name}.${form}`, body: await file.forms[form]() };
  }
}
