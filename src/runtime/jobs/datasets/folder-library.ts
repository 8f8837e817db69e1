// The members that one folder holds: a file for each, and then those of its `*.maclib` stacks.
import type { CodePage } from '../../../cards/codepage.js';
import { splitStack } from '../../../cards/stack.js';
import type { TextDeck } from '../../../cards/text.js';
import { listFolder, readPlainFile } from './folders.js';
import { decodeFile, type Records, textRecords, toTextDeck } from './stored-form.js';

export class FolderLibrary {
  private readonly files: ReturnType<typeof listFolder>;
  private stackedMembers?: Map<string, TextDeck>;

  /** `name` is the data set's, for messages. */
  constructor(
    folder: string,
    private readonly name: string,
    private readonly codePage: CodePage,
  ) {
    this.files = listFolder(folder, name);
  }

  get names(): string[] {
    return [...this.files.members.keys(), ...this.stacked.keys()];
  }

  has(member: string): boolean {
    return this.files.members.has(member) || this.stacked.has(member);
  }

  records(member: string, title: string): Records | undefined {
    const path = this.files.members.get(member);
    if (path !== undefined) return decodeFile(readPlainFile(path, title), title, this.codePage);
    const deck = this.stacked.get(member);
    return deck && textRecords({ name: title, lines: deck.lines }, this.codePage);
  }

  private get stacked(): Map<string, TextDeck> {
    const { name, codePage } = this;
    return (this.stackedMembers ??= new Map(
      this.files.stacks.toReversed().flatMap((path) => {
        const records = decodeFile(readPlainFile(path, name), name, codePage);
        return [...splitStack(toTextDeck(records, name, codePage))];
      }),
    ));
  }
}
