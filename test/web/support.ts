import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { scratchFolder, startHaspkit } from '../support/cli.js';

/** Chromium's path: that in CHROMIUM, or else the first on PATH. */
export function findChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const paths = ['chromium', 'chromium-browser'].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  );
  return process.env.CHROMIUM ?? paths.find((path) => existsSync(path));
}

/** They keep the browser from calling anyone by itself. */
export const QUIET_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** The means to ask a page's server for things. */
export function pageAt(url) {
  const get = async (path) => (await fetch(url + path)).json();
  const post = (path, body) => fetch(url + path, { method: 'POST', body });
  /** Asks until `pick` finds something in the answer. */
  const until = async (path, pick) => {
    for (;;) {
      const found = pick(await get(path));
      if (found) return found;
      await sleep(50);
    }
  };
  return { url, get, post, until };
}

/** Starts a command with `--web 0`. */
export async function startPage(args, folder = scratchFolder()) {
  const command = startHaspkit(folder, [...args, '--web', '0']);
  const [url] = await command.waitFor(/http:\/\/127\.0\.0\.1:\d+\/\w+\/(?=\n)/);
  return { ...command, folder, ...pageAt(url) };
}

/** A job that copies `lines` to the printer, or with class B to the punch. */
export function copyJob(name, lines, sysoutClass = 'A') {
  const statements = [
    '//COPY EXEC PGM=IEBGENER',
    '//SYSPRINT DD DUMMY',
    '//SYSIN DD DUMMY',
    `//SYSUT2 DD SYSOUT=${sysoutClass}`,
    '//SYSUT1 DD *',
  ];
  return [`//${name} JOB (1,1),TEST`, ...statements, ...lines, '/*', ''].join('\n');
}
