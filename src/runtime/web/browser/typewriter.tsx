import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { messageOf } from '../../../diagnostics/format.js';
import type { Logged, TypedLine } from '../protocol.js';
import { useFollowing } from './parts.js';
import { post } from './server.js';

export const TYPED_LINES_KEPT = 500;

interface Props {
  readonly label: string;
  readonly lines: readonly Logged<TypedLine>[];
  /** The line that the carrier is on. */
  readonly unfinished?: string;
  /** Where a command is sent. */
  readonly path: string;
  readonly keyboardLabel: string;
  readonly hint: string;
}

/** A roll of paper and the keyboard below it. The up arrow brings back the last command. */
export function Typewriter({ label, lines, unfinished = '', path, keyboardLabel, hint }: Props): JSX.Element {
  const [text, setText] = useState('');
  const [previous, setPrevious] = useState('');
  const [complaint, setComplaint] = useState('');
  const following = useFollowing([lines, unfinished]);
  const roll = useMemo(
    () =>
      lines.map((line) => (
        <div key={line.serial} class={line.colour}>
          {line.text}
        </div>
      )),
    [lines],
  );
  const send = (event: Event): void => {
    event.preventDefault();
    if (text.trim() === '') return;
    setPrevious(text);
    setText('');
    setComplaint('');
    post(path, {}, text).catch((error: unknown) => setComplaint(messageOf(error)));
  };
  return (
    <>
      <div class="roll" role="log" aria-label={label} tabIndex={0} {...following}>
        {roll}
        <div class="carrier" aria-hidden="true">
          {unfinished}
        </div>
      </div>
      <form class="keyboard" onSubmit={send}>
        <input
          aria-label={keyboardLabel}
          placeholder={hint}
          value={text}
          maxLength={120}
          autocomplete="off"
          spellcheck={false}
          onInput={(event) => setText(event.currentTarget.value)}
          onKeyDown={({ key }) => key === 'ArrowUp' && setText(previous)}
        />
        <button>Send</button>
      </form>
      <p class="complaint" role="alert">
        {complaint}
      </p>
    </>
  );
}
