import { expect, test } from 'vitest';
import { readDirectory } from '../../src/runtime/rscs/directory.js';
import { pair } from './network.js';

const read = (...lines) => readDirectory(lines.join('\r\n'), 'rscs.direct');

test('reads statements in any order and either case, past comments', () => {
  const { directory, diagnostics } = read(
    '* mine',
    'route * hub spare',
    '',
    'link hub dmtnji Hub.Example:175 password=x',
    '# too',
    'LINK SPARE NJI [::1]:2 LINE=BSC',
    'local alpha hops=9',
    'AUTH HUB SYSTEM SPARE',
  );
  expect(diagnostics).toEqual([]);
  expect(directory).toMatchObject({
    local: 'ALPHA',
    hopLimit: 9,
    links: [
      {
        name: 'HUB',
        driver: 'NJI',
        address: { host: 'Hub.Example', port: 175 },
        line: 'TCP',
        bufferSize: 8192,
        sends: { node: 'X' },
      },
      { name: 'SPARE', address: { host: '::1', port: 2 }, line: 'BSC', bufferSize: 400 },
    ],
    routes: new Map([['*', ['HUB', 'SPARE']]]),
    authorizations: [{ node: 'HUB', user: '', link: 'SPARE' }],
  });
});

test.each([
  ['LOCAL B', 'already has a name'],
  ['PORT 40', 'PORT is none of LOCAL, LINK, ROUTE, AUTH and PROFILE'],
  ['LINK HUB NJI', 'defined twice'],
  ['LINK A NJI', 'A is this node itself'],
  ['LINK TOOLONGNAME NJI', '1 to 8 letters'],
  ['LINK B VMB', 'must be NJI, SML or NPT'],
  ['LINK B NJI host', 'expected HOST:PORT'],
  ['LINK B NJI host:70000', 'expected HOST:PORT'],
  ['LINK B NJI PASWORD=SECRET', 'PASWORD is no option here'],
  ['LINK B NJI PASSWORD=SECRETWORD', 'PASSWORD must be 1 to 8'],
  ['LINK B NJI PASSWORD SECRET', 'expected HOST:PORT'],
  ['LINK B NJI BUFFER=299', 'from 300 to 32765'],
  ['LINK B NJI STREAMS=8', 'from 1 to 7'],
  ['LINK B NJI LINE=SNA', 'LINE must be TCP or BSC'],
  ['LINK B SML MODE=RJE', "needs the host's HOST:PORT"],
  ['LINK B NPT MODE=RJE', 'MODE must be HOST'],
  ['ROUTE B', 'expected ROUTE node link'],
  ['ROUTE B NOPE', 'no LINK statement defines NOPE'],
  ['AUTH B', 'expected AUTH node user'],
])('%s is refused', (statement, cause) => {
  const { directory, diagnostics } = read('LOCAL A', 'LINK HUB NJI', statement);
  expect(directory).toBeUndefined();
  expect(diagnostics).toMatchObject([
    { message: expect.stringContaining(cause), location: { file: 'rscs.direct', line: 3 } },
  ]);
  expect(JSON.stringify(diagnostics)).not.toContain('SECRET');
});

test('a directory must name its node', () => {
  expect(read('LINK B NJI').diagnostics[0].message).toContain('LOCAL');
});

test('the profile runs before any call is placed', () => {
  const alphaOptions = { execs: { PROFILE: ['* from the file', 'HOLD BRAVO'] } };
  const { network, alpha, bravo } = pair('', '', {
    alpha: ['LINK X NJI BRAVO:175', 'PROFILE DRAIN X'],
    alphaOptions,
  });
  alpha.send('BOB@BRAVO', []);
  network.run();
  expect([network.cables.length, alpha.status('BRAVO'), bravo.files]).toEqual([1, 'CONNECT', []]);
  expect(alpha.log).toContain('* from the file');
});
