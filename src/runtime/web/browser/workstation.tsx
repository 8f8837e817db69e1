import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { PaperState, TypedLine, WorkstationState } from '../protocol.js';
import { ConsolePanel } from './console-panel.js';
import { Hopper } from './hopper.js';
import { Paper } from './paper.js';
import { amount, Choice, Downloads, Panel } from './parts.js';
import { useLive } from './server.js';
import { Stacker } from './stacker.js';
import { TYPED_LINES_KEPT, Typewriter } from './typewriter.js';

/** Of a machine's printers, the page shows those that its program uses. */
function Printer({ papers }: { papers: readonly PaperState[] }): JSX.Element {
  const [chosen, setChosen] = useState('');
  const used = papers.filter(({ strikes }) => strikes > 0);
  const paper = used.find(({ name }) => name === chosen) ?? used.at(0) ?? papers.at(0);
  const names = used.map(({ name }) => [name, name] as const);
  const aside = paper && (
    <>
      {amount(paper.strikes, 'line')}
      {used.length > 1 && <Choice label="Printer" options={names} value={paper.name} onChoose={setChosen} />}
    </>
  );
  return (
    <Panel title={paper ? `${paper.name} printer` : 'Printer'} class="printer" aside={aside}>
      {paper ? (
        <Paper key={paper.id} paper={paper} path="workstation/sheet" isInPrinter />
      ) : (
        <p class="empty">The printer comes with the machine.</p>
      )}
    </Panel>
  );
}

export function WorkstationView(): JSX.Element | null {
  const { state, log } = useLive<WorkstationState, TypedLine>('workstation', {
    news: ({ typed }) => typed,
    keep: TYPED_LINES_KEPT,
  });
  if (!state) return null;
  const { machine, outputs } = state;
  return (
    <div class="workstation">
      <div class="column">
        <ConsolePanel machine={machine} speed={state.speed} />
        <Panel
          title="Typewriter"
          class="typewriter"
          aside={machine?.linesToType ? 'Typing your line' : undefined}
        >
          <Typewriter
            label="Typewriter paper"
            lines={log}
            unfinished={machine?.unfinishedLine}
            path="workstation/keyboard"
            keyboardLabel="Keyboard"
            hint={machine?.hasHost === false ? 'A line for the program' : 'A command, such as $DA'}
          />
          <p class="complaint" role="alert">
            {state.notices.join('\n')}
          </p>
        </Panel>
        <Hopper machine={machine} />
      </div>
      <div class="column">
        <Printer papers={state.papers} />
        <div class="pair">
          <Stacker {...state.stacker} />
          <Panel title="Output" class="output">
            {outputs.length > 0 ? (
              <Downloads path="workstation/file" files={outputs.toReversed()} />
            ) : (
              <p class="empty">Each finished printout and deck can be downloaded here.</p>
            )}
          </Panel>
        </div>
      </div>
    </div>
  );
}
