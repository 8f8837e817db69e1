import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { StackerState } from '../protocol.js';
import { Panel } from './parts.js';
import { address } from './server.js';

/** The top card is on show, unless the operator has leafed back. */
export function Stacker({ first, last }: StackerState): JSX.Element {
  const [chosen, setChosen] = useState<number>();
  const serial = Math.max(first, chosen ?? last);
  const choose = (wanted: number): void => setChosen(wanted < last ? wanted : undefined);
  return (
    <Panel title="Stacker" class="stacker" aside={last > 0 ? `Card ${serial} of ${last}` : 'Empty'}>
      {last === 0 ? (
        <p class="empty">Cards that a job punches, with SYSOUT=B, come out here.</p>
      ) : (
        <>
          <img src={address('workstation/card', { serial })} alt={`Punched card ${serial}`} />
          <input
            type="range"
            aria-label="Card on show"
            min={first}
            max={last}
            value={serial}
            onInput={(event) => choose(event.currentTarget.valueAsNumber)}
          />
        </>
      )}
    </Panel>
  );
}
