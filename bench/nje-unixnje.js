// Runs a UnixNJE node for the benchmark. docs/network.md says what the programs in `programs` must do.
import { execFileSync, spawn } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** `links` maps each neighbour to its `[host, port]`, and `routes` each farther node to a neighbour. */
export function startUnixNje(
  programs,
  folder,
  { name, host, links, routes = {}, logLevel = 1, streams = 7, messageExit = '* * * * M DISCARD' },
) {
  const write = (file, lines) => writeFileSync(join(folder, file), `${lines.join('\n')}\n`);
  for (const part of ['queue', 'users/POSTMAST']) mkdirSync(join(folder, part), { recursive: true });
  write('funetnje.cf', [
    ...[`NAME ${name}`, `IPADDRESS ${host}`, `LLEVEL ${logLevel}`],
    ...[`QUEUE ${folder}/queue`, `CMDMAILBOX U ${host} 175`, `LOG ${folder}/log`, `TABLE ${folder}/routes`],
    ...[`USEREXITS ${folder}/file-exit.cf`, `MSGEXITS ${folder}/msg-exit.cf`],
    ...Object.entries(links).flatMap(([link, [linkHost, port]], index) => [
      ...[`LINE ${index} ${link}`, ' TYPE UNIX_TCP', ` TCPNAME ${linkHost}`, ` IPPORT ${port}`],
      ...[' BUFSIZE 8192', ' TCP-SIZE 8192', ' TIMEOUT 3', ` MAX-STREAMS ${streams}`],
    ]),
  ]);
  write('file-exit.cf', [
    ...[`Spool-Dir: ${folder}/users/`, `Postmast-Dir: ${folder}/users/POSTMAST`, 'Exit-Table:'],
    '* * * * * * * * * default KEEP',
  ]);
  write('msg-exit.cf', [
    '. * * * C "Q*UERY SYS*TEM" BUILTIN HARDCODED',
    '. * * * C "**" BUILTIN ERROR',
    messageExit,
  ]);
  const table = {
    [name]: 'LOCAL',
    ...Object.fromEntries(Object.keys(links).map((link) => [link, link])),
    ...routes,
  };
  write(
    'routes.txt',
    Object.entries(table).map(
      ([node, link]) => `ROUTE ${node} ${link} ${link === 'LOCAL' ? 'ASCII' : 'EBCDIC'}`,
    ),
  );
  write('none.txt', []);
  const run = (program, args, options) =>
    execFileSync(join(programs, program), args, { cwd: folder, encoding: 'latin1', ...options });
  run('njeroutes', ['routes.txt', 'none.txt', 'routes']);
  // A second argument keeps it in the foreground.
  const child = spawn(join(programs, 'funetnje'), [String(logLevel), 'foreground'], {
    cwd: folder,
    stdio: 'ignore',
  });
  return { child, folder, run };
}
