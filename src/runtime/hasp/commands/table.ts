// The command processor (section 11.1, part 1).
import { Authority } from '../devices.js';
import { LOCAL } from '../remotes.js';
import { type CommandSource, describeFailure, type HaspSystem } from '../system.js';
import { type Command, InvalidOperand } from './command.js';
import * as devices from './devices.js';
import * as queue from './display-jobs.js';
import * as jobs from './jobs.js';
import * as remotes from './remotes.js';
import * as systems from './system.js';

const { display, job, device, system: control } = Authority;

/** `owner`: a remote may use the command, which itself sees to it that it touches nothing of another's. */
type Source = 'central' | 'owner' | 'anyone';

/** Table 1.1.3. The first that fits is taken. */
const COMMANDS: readonly (readonly [RegExp, Source, number, Command])[] = [
  [/^\$AA/, 'central', job, queue.releaseAll],
  [/^\$HA/, 'central', job, queue.holdAll],
  [/^\$DA/, 'anyone', display, queue.displayActive],
  [/^\$DF/, 'anyone', display, queue.displayForms],
  [/^\$DN/, 'anyone', display, queue.displayQueuedJobs],
  [/^\$DQ/, 'anyone', display, queue.displayQueueCounts],

  [/^\$A[J']/, 'owner', job, jobs.releaseJobs],
  [/^\$C[J']/, 'owner', job, jobs.cancelJobs],
  [/^\$DJ/, 'owner', display, jobs.displayJobs],
  [/^\$D'/, 'anyone', display, jobs.displayNamedJobs],
  [/^\$E[J']/, 'central', job | control, jobs.restartJobs],
  [/^\$H[J']/, 'owner', job, jobs.holdJobs],
  [/^\$P[J']/, 'owner', job, jobs.stopJobs],
  [/^\$TJ/, 'central', job, jobs.setJob],

  [/^\$DI/, 'anyone', display, systems.displayInitiators],
  [/^\$PI(?!NTRDR)/, 'central', control, systems.stopInitiators],
  [/^\$SI(?!NTRDR)/, 'central', control, systems.startInitiators],
  [/^\$TI(?!NTRDR)/, 'central', control, systems.setInitiator],
  [/^\$P$/, 'central', control, systems.stopSystem],
  [/^\$PHASP$/, 'central', control, systems.stopHasp],
  [/^\$S$/, 'central', control, systems.startSystem],

  [/^\$DD/, 'anyone', display, systems.displayDisks],
  [/^\$DL/, 'anyone', display, systems.displayLine],
  [/^\$DR(M|EM)/, 'anyone', display, systems.displayRemotes],
  [/^\$DR/, 'anyone', display, systems.displayReplies],
  [/^\$DU/, 'anyone', display, systems.displayUnits],
  [/^\$DM/, 'anyone', display, remotes.displayMessage],
  [/^\$R./, 'owner', job, remotes.routeOutput],

  [/^\$B./, 'owner', device, devices.backspaceDevices],
  [/^\$C./, 'owner', device, devices.cancelDevices],
  [/^\$E./, 'owner', device, devices.restartDevices],
  [/^\$F./, 'owner', device, devices.forwardSpaceDevices],
  [/^\$I./, 'owner', device, devices.interruptDevices],
  [/^\$N./, 'owner', device, devices.repeatDevices],
  [/^\$P./, 'owner', device, devices.stopDevices],
  [/^\$S./, 'owner', device, devices.startDevices],
  [/^\$T[^F]/, 'owner', device, devices.setDevice],
  [/^\$Z./, 'owner', device, devices.haltDevices],

  [/^C /, 'central', control, jobs.cancelExecution],
];

/** Table 1.1.2. The first that fits is taken. */
const LONG_FORMS = Object.entries({
  $ALTER: '$T',
  $BACKLOG: '$DQ',
  $BACKSPACE: '$B',
  $DEFINEI: '$TI',
  $DEFINE: '$DI',
  $DELETEJ: '$PJ',
  $DELETE: '$C',
  $DISPLAY: '$D',
  $DRAIN: '$P',
  $LIST: '$T',
  $LOCATE: '$D',
  $HOLD: '$H',
  $IDJ: '$D',
  $RELEASE: '$A',
  $REPEAT: '$N',
  $RESTART: '$E',
  $ROUTE: '$R',
  '$SETJOBNO.TO': '$TJ',
  $SPACE: '$T',
  $START: '$S',
  $STATUS: '$DA',
  $STOP: '$Z',
});

const VERB_LENGTH = 2;
const SHOWN_LENGTH = 8;

function withoutBlanks(text: string): string {
  return text.replace(/('[^']*')|[^']+/g, (part, quoted?: string) =>
    quoted === undefined ? part.replace(/\s/g, '').replace(/[a-z]/g, (letter) => letter.toUpperCase()) : part,
  );
}

function internalForm(text: string): string {
  const cancelled = /^\s*C(?:ANCEL)? +([^\s,]+)/i.exec(text)?.[1];
  if (cancelled) return `C ${cancelled.toUpperCase()}`;
  const typed = withoutBlanks(text);
  const [long, short] = LONG_FORMS.find(([form]) => typed.startsWith(form)) ?? ['', ''];
  return short + typed.slice(long.length);
}

/** The command as the console may show it. */
export function withoutPasswords(text: string): string {
  const upToLine = /^\$S(?:[^,]*,)*?L[A-Z]*[\d-]+,/.exec(internalForm(text))?.[0];
  return upToLine === undefined ? text : `${upToLine}...`;
}

export function runCommand(text: string, system: HaspSystem, source: CommandSource): string[] {
  const internal = internalForm(text);
  const [, allowed, authority = display, command] = COMMANDS.find(([form]) => form.test(internal)) ?? [];
  const isPermitted =
    (allowed !== 'central' || source.remote === LOCAL) && (source.authority & authority) === authority;
  if (!command || !isPermitted) return [`${withoutBlanks(text).slice(0, SHOWN_LENGTH)} INVALID COMMAND`];
  try {
    return command({ operands: internal.slice(VERB_LENGTH).split(','), system, source });
  } catch (error) {
    if (error instanceof InvalidOperand) return [`${error.operand.slice(0, SHOWN_LENGTH)} INVALID OPERAND`];
    // Whatever else goes wrong, a command must not stop the node.
    return [describeFailure(error)];
  }
}
