import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { FieldView, FrameView, LineState, Logged } from '../protocol.js';
import { amount, clockTime, Panel, useFollowing } from './parts.js';
import { useLive } from './server.js';

const FRAMES_KEPT = 200;
const DIRECTIONS = { host: 'from the host', workstation: 'to the host' } as const;

type Frame = Logged<FrameView>;

function frameTime(seconds: number): string {
  return `${clockTime(seconds)}.${Math.floor((seconds % 1) * 10)}`;
}

function Field({ name, title, field }: { name: string; title: string; field: FieldView }): JSX.Element {
  return (
    <div>
      <dt>
        {name} <code>{field.value}</code>
      </dt>
      <dd>
        {title}: {field.meaning}.
      </dd>
    </div>
  );
}

function Block({ frame }: { frame?: Frame }): JSX.Element {
  if (!frame?.block) {
    return (
      <Panel title="Block" class="block">
        <p class="empty">A block of text is taken apart here, record by record.</p>
      </Panel>
    );
  }
  const { bytes, bcb, fcs, records } = frame.block;
  const aside = `${amount(bytes, 'byte')} ${DIRECTIONS[frame.sender]} at ${frameTime(frame.seconds)}`;
  return (
    <Panel title="Block" class="block" aside={aside}>
      <dl class="fields">
        <Field name="BCB" title="Block control byte" field={bcb} />
        <Field name="FCS" title="Function control sequence" field={fcs} />
      </dl>
      <div class="scroll" role="group" aria-label="Records" tabIndex={0}>
        <table>
          <thead>
            <tr>
              <th>Stream</th>
              <th>RCB</th>
              <th>SRCB</th>
              <th>Text, expanded</th>
            </tr>
          </thead>
          <tbody>
            {records.map(({ stream, rcb, srcb, text }, index) => (
              <tr key={index}>
                <td>{stream}</td>
                <td class="code">{rcb}</td>
                <td class="code">{srcb}</td>
                <td class="code wide">{text}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </Panel>
  );
}

interface TraceProps {
  readonly frames: readonly Frame[];
  readonly shown?: Frame;
  readonly onChoose: (frame: Frame) => void;
}

function Trace({ frames, shown, onChoose }: TraceProps): JSX.Element {
  const following = useFollowing([frames]);
  const hasSeveralLines = frames.some(({ line }) => line !== frames[0].line);
  // One row is in the tab order, and the arrow keys move from it.
  const step = (event: KeyboardEvent): void => {
    const offset = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    const buttons = Array.from(following.ref.current?.querySelectorAll('button') ?? []);
    const next = offset && buttons[buttons.findIndex((button) => button === event.target) + offset];
    if (!next) return;
    event.preventDefault();
    next.focus();
  };
  return (
    <div class="scroll" onKeyDown={step} {...following}>
      <table aria-label="Frames">
        <thead>
          <tr>
            <th>Time</th>
            {hasSeveralLines && <th>Line</th>}
            <th>Sender</th>
            <th>BCB</th>
            <th>FCS</th>
            <th>Content</th>
          </tr>
        </thead>
        <tbody>
          {frames.map((frame) => (
            <tr
              key={frame.serial}
              class={`${frame.block ? 'text' : 'control'} ${frame === shown ? 'chosen' : ''}`}
            >
              <td class="code">{frameTime(frame.seconds)}</td>
              {hasSeveralLines && <td class="code">{frame.line}</td>}
              <td class={`sender from-${frame.sender}`}>{frame.sender === 'host' ? '← Host' : 'Remote →'}</td>
              <td class="code">{frame.block?.bcb.value}</td>
              <td class="code">{frame.block?.fcs.value}</td>
              <td class="code wide">
                {frame.block ? (
                  <button
                    class="plain"
                    tabIndex={frame === shown ? 0 : -1}
                    onFocus={() => onChoose(frame)}
                    onClick={() => onChoose(frame)}
                  >
                    {frame.summary}
                  </button>
                ) : (
                  frame.summary
                )}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function LineView(): JSX.Element | null {
  const [isHeld, setHeld] = useState(false);
  const [chosen, setChosen] = useState<Frame>();
  const { state, log } = useLive<LineState, FrameView>('line', {
    news: ({ frames }) => frames,
    keep: FRAMES_KEPT,
    isPaused: isHeld,
  });
  const shown =
    (isHeld && chosen) ||
    log.findLast(({ block }) => block?.records.some(({ isData }) => isData)) ||
    log.findLast(({ block }) => block);
  const hold = (wanted: boolean, frame?: Frame): void => {
    setHeld(wanted);
    setChosen(frame);
  };
  const trace = useMemo(
    () => <Trace frames={log} shown={shown} onChoose={(frame) => hold(true, frame)} />,
    [log, shown],
  );
  if (!state) return null;
  const { blocks, idleFrames } = state;
  const holdKey = <button onClick={() => hold(!isHeld)}>{isHeld ? 'Go on' : 'Hold'}</button>;
  return (
    <div class="line">
      <Panel title={isHeld ? 'Trace, held' : 'Trace'} class="trace" aside={holdKey}>
        <p class="caption">
          The two ends take turns. Each sends a block of records from any of its streams, or ACK0 if it has
          nothing. Choose a block to see inside it.
        </p>
        {log.length > 0 ? trace : <p class="empty">Nothing has crossed a line yet.</p>}
        <p class="quiet">
          {amount(blocks.workstation, 'block')} to the host · {amount(blocks.host, 'block')} from it ·{' '}
          {amount(idleFrames, 'idle turn')} left out
        </p>
      </Panel>
      <Block frame={shown} />
    </div>
  );
}
