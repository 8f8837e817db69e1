// One file on a station's card reader: any commands, an ID card that says who gets the file, and the file.
import type { Card } from '../../../cards/card.js';
import { InputError } from '../../../diagnostics/diagnostic.js';
import type { InputStream } from '../../line/rje-host.js';
import { isCommand } from '../commands/table.js';
import { wordsOf } from '../directory.js';
import type { Link } from '../link.js';
import { CARDS, type FileDescription, LocalFile } from '../local-file.js';
import { checkedClass, checkedName, checkedUser, showAddress, spoolId } from '../names.js';
import type { RscsSystem } from '../system.js';
import { checkedPriority, DEFAULT_PRIORITY } from '../tag.js';

export interface ReaderOwner {
  readonly link: Link;
  enter(command: string): void;
  tell(message: string): void;
  signOff(): void;
}

/** Columns 73-80 may hold a sequence number. */
const LAST_COLUMN = 72;
const ID_FORM =
  /^ID +(\S+)(?: +CLASS +(\S+))?(?: +NAME +([^ /]+)(?: +([^ /]+))?)?(?: +\/ *(\S+)(?: +(\S+)(?: +(\S+))?)?)? *$/;

/** `ID user [CLASS c] [NAME name [type]] [/ node [user [priority]]]`. The user JOB in the tag makes it a job. */
function readIdCard(text: string, local: string, station: string): FileDescription {
  const match = ID_FORM.exec(text.toUpperCase());
  if (!match) throw new InputError('expected ID user [CLASS c] [NAME name type] [/ node user priority]');
  const [, user, spoolClass = 'A', name = station, type = '', node, farUser = 'SYSTEM', priority] = match;
  if (user === 'RSCS' && !node) throw new InputError('ID RSCS needs a tag, as in / node user');
  const target = checkedUser(node ? farUser : user);
  return {
    kind: target === 'JOB' ? 'job' : 'punch',
    from: { node: local, user: station },
    to: {
      node: node ? checkedName(node, "a node's name") : local,
      user: ['JOB', 'SYSTEM'].includes(target) ? '' : target,
    },
    name: checkedUser(name),
    type: type && checkedUser(type),
    spoolClass: checkedClass(spoolClass),
    priority: priority ? checkedPriority(priority) : DEFAULT_PRIORITY,
  };
}

export class StationReader implements InputStream {
  private file?: LocalFile;
  private isSkipping = false;

  constructor(
    private readonly rscs: RscsSystem,
    private readonly station: ReaderOwner,
  ) {}

  write(cards: readonly Card[]): void {
    for (const card of cards) {
      if (this.file) this.file.write(card);
      else if (!this.isSkipping)
        this.takeLeadingCard(this.rscs.codePage.decode(card.subarray(0, LAST_COLUMN)));
    }
  }

  end(): void {
    const file = this.file?.commit();
    if (!file) return;
    this.release();
    const { link } = this.station;
    const text = `RECEIVED FILE ${spoolId(file.id)} FOR ${showAddress(file.tag.to)}, ${file.tag.records} RECORDS`;
    this.station.tell(`${link.messageId('145I')} ${text}`);
  }

  abort(reason: string): void {
    if (!this.file) return;
    this.file.discard();
    this.release();
    this.rscs.log(this.station.link.message('148I', `INPUT FILE DROPPED -- ${reason}`));
  }

  private release(): void {
    this.file = undefined;
    this.station.link.receiving--;
  }

  private takeLeadingCard(text: string): void {
    const { rscs, station } = this;
    const [verb] = wordsOf(text.toUpperCase());
    if (verb === undefined) return;
    if (verb === '/*SIGNOFF' || verb === 'SIGNOFF') station.signOff();
    else if (isCommand(verb)) station.enter(text);
    else if (verb !== 'ID') this.refuse('ID CARD MISSING');
    else {
      let description: FileDescription;
      try {
        description = readIdCard(text, rscs.local, station.link.name);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return this.refuse(`ID CARD INVALID (${error.message})`);
      }
      this.file = new LocalFile(rscs, description, station.link);
      this.file.startDataSet(CARDS);
      station.link.receiving++;
    }
  }

  private refuse(reason: string): void {
    const { link } = this.station;
    const message = `${link.messageId('934E')} ${reason} ON LINK ${link.name} -- INPUT FILE PURGED`;
    this.isSkipping = true;
    this.rscs.log(message);
    this.station.tell(message);
  }
}
