// Start-up and the demo, against a Node process that does nothing.
import { HASPKIT, medians, PLAIN_ENVIRONMENT, ROOT, showRatio, timeProcess } from './support.js';

const options = { cwd: ROOT, env: PLAIN_ENVIRONMENT };
const timed = (command, more) => () => timeProcess(command, { ...options, ...more });
const [empty, version, demo, throughNpm] = medians(
  15,
  timed([process.execPath, '-e', '0']),
  timed([...HASPKIT, '--version']),
  timed([...HASPKIT, 'demo']),
  timed(['npm run demo'], { shell: true }),
);
showRatio('haspkit --version / node -e 0', version, empty, 'ms', 'at most 1.6');
showRatio('haspkit demo / node -e 0', demo, empty, 'ms', 'at most 30');
showRatio('npm run demo / node -e 0', throughNpm, empty, 'ms', 'at most 30');
