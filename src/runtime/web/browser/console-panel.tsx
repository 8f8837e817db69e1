import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { hex, messageOf } from '../../../diagnostics/format.js';
import type { Register } from '../../machine/machine.js';
import { type ConsoleKey, type MachineState, type Speed, SPEEDS } from '../protocol.js';
import { Choice, clockTime, Panel } from './parts.js';
import { post } from './server.js';

const KEYS: readonly (readonly [ConsoleKey, string])[] = [
  ['start', 'START'],
  ['stop', 'STOP'],
  ['load', 'PROGRAM LOAD'],
];
const SPEED_NAMES = SPEEDS.map((speed) => [speed, speed === 'max' ? 'Max' : `${speed}×`] as const);
const INDICATOR_NAMES: Readonly<Partial<Record<string, string>>> = { C: 'carry', O: 'ovfl' };
const NO_MACHINE = 'No program is loaded. Build one under Generation, or drop a load deck on the hopper.';

function RegisterRow({ name, value, digits }: Register): JSX.Element {
  const bits = value.toString(2).padStart(4 * digits, '0');
  return (
    <div class="register">
      <dt>{name}</dt>
      <dd>
        <span class="bits" aria-hidden="true">
          {Array.from(bits, (bit, index) => (
            <i key={index} class={bit === '1' ? 'lit' : ''} />
          ))}
        </span>
        {hex(value, digits)}
      </dd>
    </div>
  );
}

function Lights({ registers, lamps }: MachineState): JSX.Element {
  // An indicator of one bit is a lamp like the others.
  const indicators = registers.filter(({ digits }) => digits === 1);
  return (
    <>
      <dl class="registers">
        {registers
          .filter(({ digits }) => digits > 1)
          .map((register) => (
            <RegisterRow key={register.name} {...register} />
          ))}
      </dl>
      <ul class="lamps" aria-label="Lights">
        {[
          ...lamps,
          ...indicators.map(({ name, value }) => ({
            name: INDICATOR_NAMES[name] ?? name,
            isLit: value !== 0,
          })),
        ].map(({ name, isLit }) => (
          <li key={name} class={isLit ? 'lit' : ''} aria-label={`${name} ${isLit ? 'on' : 'off'}`}>
            {name}
          </li>
        ))}
      </ul>
    </>
  );
}

export function ConsolePanel({ machine, speed }: { machine?: MachineState; speed: Speed }): JSX.Element {
  const [complaint, setComplaint] = useState('');
  /** What the operator has chosen shows at once, and until the server has another speed. */
  const [chosen, setChosen] = useState<{ speed: Speed; over: Speed }>();
  if (chosen && chosen.over !== speed) setChosen(undefined);
  const ask = (path: string, query: Record<string, string>): void => {
    setComplaint('');
    post(path, query).catch((error: unknown) => setComplaint(messageOf(error)));
  };
  const choose = (wanted: Speed): void => {
    setChosen({ speed: wanted, over: speed });
    ask('workstation/speed', { speed: wanted });
  };
  return (
    <Panel
      title={machine ? `IBM ${machine.name}` : 'Console'}
      class="console"
      aside={machine && `${machine.deck} · ${clockTime(machine.seconds)}`}
    >
      {machine && <Lights {...machine} />}
      <div class="keys">
        {KEYS.map(([key, name]) => (
          <button key={key} class={key} onClick={() => ask('workstation/key', { key })}>
            {name}
          </button>
        ))}
        <Choice label="Speed" options={SPEED_NAMES} value={chosen?.speed ?? speed} onChoose={choose} />
      </div>
      <p role="status" class={complaint || machine?.isInTrouble ? 'status trouble' : 'status'}>
        {complaint || (machine?.status ?? NO_MACHINE)}
      </p>
    </Panel>
  );
}
