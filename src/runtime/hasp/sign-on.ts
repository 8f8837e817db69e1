// Checks a /*SIGNON card, and finds the remote a line.
import type { Card } from '../../cards/card.js';
import { printable } from '../../diagnostics/format.js';
import type { Refusal, RemoteLine } from '../line/rje-host.js';
import type { Line } from './devices.js';
import { remoteNumbered } from './remotes.js';
import { Session } from './session.js';
import type { RemoteSettings } from './settings.js';
import type { HaspSystem } from './system.js';

const NAME_END = 24;
const PASSWORD_END = 32;

/** A remote's own line, or else those that are no remote's own. */
function linesFor({ devices, settings }: HaspSystem, remote: RemoteSettings): Line[] {
  const owned = settings.remotes.map(({ line }) => line);
  return devices.lines.filter(({ definition: { number } }) =>
    remote.line === undefined ? !owned.includes(number) : number === remote.line,
  );
}

/** A password must be that of one of the lines, unless none has any. Without one, only open lines will do. */
function linesOpenedBy(password: string, lines: readonly Line[]): Line[] {
  const open = lines.filter(({ hasPassword }) => !hasPassword);
  if (password === '' || open.length === lines.length) return open;
  const matching = lines.filter((line) => line.isPassword(password));
  return matching.length > 0 ? [...matching, ...open] : [];
}

export function signOn(system: HaspSystem, card: Card, driver: RemoteLine): Session | Refusal {
  const { devices, settings } = system;
  const text = system.codePage.decode(card).toUpperCase();
  const refuse = (refusal: string, line?: Line, isWrongPassword: boolean = false): Refusal => {
    const lineName = (line ?? devices.lines.find(({ isActive }) => !isActive))?.name ?? 'LINE0';
    system.log(`${lineName} -- INVALID ${isWrongPassword ? 'PASSWORD' : 'SIGNON'}`);
    return { refusal, isWrongPassword };
  };
  const name = /^\/\*SIGNON +([^ ]+)/.exec(text.slice(0, NAME_END))?.[1];
  if (name === undefined) return refuse('expected /*SIGNON with the name of a remote in column 16');
  if (settings.remotes.length === 0) return refuse('this node has no remotes; its &NUMRJE is 0');
  const remote = settings.remotes.find(({ number }) => number === remoteNumbered(name));
  if (!remote) return refuse(`${printable(name)} is not one of REMOTE1 to REMOTE${settings.remotes.length}`);

  const lines = linesFor(system, remote);
  const opened = linesOpenedBy(text.slice(NAME_END, PASSWORD_END).trim(), lines);
  if (lines.length > 0 && opened.length === 0) {
    return refuse(
      'invalid password',
      lines.find(({ hasPassword }) => hasPassword),
      true,
    );
  }
  if (devices.sessionOf(remote.number)) return refuse(`REMOTE${remote.number} is signed on to another line`);
  const line = opened.find(({ isActive, isDrained }) => !isActive && !isDrained);
  if (!line) return refuse(`no line is free for REMOTE${remote.number}`, opened.at(0));

  const session = (line.session = new Session(system, remote, line, driver));
  system.log(`${session.name} STARTED ON ${line.name}`);
  return session;
}
