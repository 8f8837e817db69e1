import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { JobSnapshot, UnitSnapshot } from '../../hasp/snapshot.js';
import type { NodeState, TypedLine } from '../protocol.js';
import { JobOutput } from './job-output.js';
import { NetworkMap } from './network-map.js';
import { amount, Panel } from './parts.js';
import { useLive } from './server.js';
import { TYPED_LINES_KEPT, Typewriter } from './typewriter.js';

/** An open node has 99 remotes and as many lines. Of those that are idle, only so many are listed. */
const IDLE_UNITS_SHOWN = 3;

interface Row {
  readonly name: string;
  readonly status: string;
  readonly note?: ComponentChildren;
}

function Status({
  status,
  children = status.toLowerCase(),
}: {
  status: string;
  children?: string;
}): JSX.Element {
  return <span class={`unit ${status.toLowerCase()}`}>{children}</span>;
}

function Devices({ devices }: { devices: readonly UnitSnapshot[] }): JSX.Element {
  return (
    <span class="devices">
      {devices.map(({ name, status }) => {
        const isPlain = status === 'INACTIVE' || status === 'ACTIVE';
        return (
          <Status key={name} status={status}>
            {`${name.replace(/^RM\d+\./, '')}${isPlain ? '' : ` ${status.toLowerCase()}`}`}
          </Status>
        );
      })}
    </span>
  );
}

function Units({
  title,
  rows,
  idleShown = Infinity,
}: {
  title: string;
  rows: readonly Row[];
  idleShown?: number;
}): JSX.Element {
  const hidden = new Set(rows.filter(({ status }) => status === 'INACTIVE').slice(idleShown));
  return (
    <Panel title={title} class="units">
      <table>
        <tbody>
          {rows
            .filter((row) => !hidden.has(row))
            .map(({ name, status, note }) => (
              <tr key={name}>
                <th scope="row">{name}</th>
                <td>
                  <Status status={status} />
                </td>
                <td class="wide">{note}</td>
              </tr>
            ))}
        </tbody>
      </table>
      {hidden.size > 0 && <p class="quiet">and {hidden.size} more that are inactive</p>}
    </Panel>
  );
}

function Queue({ state, onOpen }: { state: NodeState; onOpen: (job: JobSnapshot) => void }): JSX.Element {
  const { jobs, jobCount, percentUsed, isDrained } = state;
  const aside = `${isDrained ? 'Drained · ' : ''}${amount(jobCount, 'job')} · spool ${percentUsed}% full`;
  return (
    <Panel title="Job queue" class="queue" aside={aside}>
      {jobs.length === 0 ? (
        <p class="empty">No jobs. A job is listed from its first card until its output has been delivered.</p>
      ) : (
        <div class="scroll">
          <table>
            <thead>
              <tr>
                <th>Job</th>
                <th>Name</th>
                <th>Priority</th>
                <th>State</th>
              </tr>
            </thead>
            <tbody>
              {jobs.map((job) => (
                <tr key={job.id}>
                  <td class="code">{job.number}</td>
                  <td class="code">
                    <button
                      class="link"
                      aria-label={`Output of job ${job.number}, ${job.name}`}
                      onClick={() => onOpen(job)}
                    >
                      {job.name || 'no name'}
                    </button>
                  </td>
                  <td class="code">{job.priority}</td>
                  <td class="code wide">
                    {job.state}
                    {job.isHeld && ', HELD'}
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
      {jobCount > jobs.length && <p class="quiet">and {amount(jobCount - jobs.length, 'job')} more</p>}
    </Panel>
  );
}

function Equipment({ initiators, lines, remotes, localDevices }: NodeState): JSX.Element {
  const initiatorRows = initiators.map(({ classes, job, ...unit }) => ({
    ...unit,
    note: `${classes === '*' ? 'any class' : `class ${classes}`}${job === undefined ? '' : `, job ${job}`}`,
  }));
  const lineRows = lines.map(({ remote, ...unit }) => ({ ...unit, note: remote && `REMOTE${remote}` }));
  const remoteRows = remotes.map(({ number, line, devices }) => ({
    name: `REMOTE${number}`,
    status: line === undefined ? 'INACTIVE' : 'ACTIVE',
    note: line !== undefined && <Devices devices={devices} />,
  }));
  return (
    <div class="equipment">
      <Units title="Remotes" rows={remoteRows} idleShown={IDLE_UNITS_SHOWN} />
      <Units title="Lines" rows={lineRows} idleShown={IDLE_UNITS_SHOWN} />
      <Units title="Initiators" rows={initiatorRows} />
      <Units title="Local devices" rows={localDevices} />
    </div>
  );
}

export function NodeView(): JSX.Element | null {
  const { state, log } = useLive<NodeState, TypedLine>('node', {
    news: ({ messages }) => messages,
    keep: TYPED_LINES_KEPT,
  });
  const [opened, setOpened] = useState<JobSnapshot>();
  if (!state) return null;
  const queued = state.jobs.find(({ id }) => id === opened?.id);
  return (
    <div class="node">
      <Queue state={state} onOpen={setOpened} />
      <Panel title="Operator's console" class="typewriter">
        <Typewriter
          label="Console messages"
          lines={log}
          path="node/command"
          keyboardLabel="Operator command"
          hint="A command, such as $DN"
        />
      </Panel>
      {opened && (
        <JobOutput
          key={opened.id}
          job={queued ?? opened}
          hasLeft={!queued}
          onClose={() => setOpened(undefined)}
        />
      )}
      <Panel
        title="Links and routes"
        class="network"
        aside={state.network ? undefined : 'This node is in no network'}
      >
        <NetworkMap state={state} />
      </Panel>
      <Equipment {...state} />
    </div>
  );
}
