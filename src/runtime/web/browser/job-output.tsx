import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { messageOf } from '../../../diagnostics/format.js';
import type { JobSnapshot } from '../../hasp/snapshot.js';
import type { JobOutputState } from '../protocol.js';
import { Paper } from './paper.js';
import { amount, Panel } from './parts.js';
import { address, get } from './server.js';

interface Props {
  /** As the queue last had it. */
  readonly job: JobSnapshot;
  readonly hasLeft: boolean;
  readonly onClose: () => void;
}

/** Give it the job's id as its key. */
export function JobOutput({ job: { id, number, name, phase }, hasLeft, onClose }: Props): JSX.Element {
  const [output, setOutput] = useState<JobOutputState>();
  const [failure, setFailure] = useState('');
  const closeKey = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    const opener = document.activeElement;
    closeKey.current?.focus();
    closeKey.current?.closest('section')?.scrollIntoView({ block: 'nearest' });
    return () => (opener instanceof HTMLElement ? opener.focus() : undefined);
  }, []);
  useEffect(() => {
    if (phase !== 'output') return;
    get<JobOutputState>('node/job', { id }).then(setOutput, (error: unknown) => setFailure(messageOf(error)));
  }, [phase]);
  const link = (form: string, text: string): JSX.Element | false =>
    !hasLeft && (
      <a href={address('node/file', { id, form })} download>
        {text}
      </a>
    );
  const aside = (
    <>
      {hasLeft && 'It has left the spool'}
      {output?.paper && link('txt', 'Download the printout')}
      {!!output?.cards && link('ebc', `Download ${amount(output.cards, 'card')}`)}
      <button ref={closeKey} onClick={onClose}>
        Close
      </button>
    </>
  );
  const absence =
    phase !== 'output'
      ? 'The job has not run yet.'
      : output
        ? 'Nothing is left to print.'
        : 'Reading the spool…';
  return (
    <Panel title={`Output of job ${number}, ${name}`} class="printer job-output" aside={aside}>
      {output?.paper ? (
        <Paper key={output.paper.id} paper={output.paper} path="node/sheet" isInPrinter={false} />
      ) : (
        <p class="empty">{failure || absence}</p>
      )}
      {output?.isCut && (
        <p class="quiet">The printout goes on beyond these pages. The download has all of it.</p>
      )}
    </Panel>
  );
}
