// The small parts that several views use.
import type { ComponentChildren, JSX, RefObject } from 'preact';
import { useContext, useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { twoDigits } from '../../../diagnostics/format.js';
import type { OutputState } from '../protocol.js';
import { address, IsShown } from './server.js';

/** So near the end, a reader is taken to be following what comes. */
const END_SLACK_PX = 8;

interface PanelProps {
  readonly title: string;
  readonly class?: string;
  /** Goes beside the title. */
  readonly aside?: ComponentChildren;
  readonly children: ComponentChildren;
}

export function Panel({ title, aside, children, class: name = '' }: PanelProps): JSX.Element {
  const id = useId();
  return (
    <section class={`panel ${name}`} aria-labelledby={id}>
      <header>
        <h2 id={id}>{title}</h2>
        {aside && <div class="aside">{aside}</div>}
      </header>
      {children}
    </section>
  );
}

interface ChoiceProps<Value> {
  readonly label: string;
  readonly options: readonly (readonly [Value, string])[];
  readonly value: Value;
  readonly onChoose: (value: Value) => void;
}

/** Radio buttons that look like a row of keys. */
export function Choice<Value>({ label, options, value, onChoose }: ChoiceProps<Value>): JSX.Element {
  const group = useId();
  return (
    <div class="choice" role="radiogroup" aria-label={label}>
      {options.map(([option, name]) => (
        <label key={name}>
          <input type="radio" name={group} checked={option === value} onChange={() => onChoose(option)} />
          <span>{name}</span>
        </label>
      ))}
    </div>
  );
}

export function Downloads({ path, files }: { path: string; files: readonly OutputState[] }): JSX.Element {
  return (
    <ul class="downloads">
      {files.map(({ id, name, summary, forms }) => (
        <li key={id}>
          <b>{name}</b>
          <span class="quiet">{summary}</span>
          <span class="buttons">
            {forms.map((form) => (
              <a
                key={form}
                href={address(path, { id, form })}
                download
                aria-label={`Download ${name}.${form}`}
              >
                .{form}
              </a>
            ))}
          </span>
        </li>
      ))}
    </ul>
  );
}

export function isAtEnd({ scrollHeight, scrollTop, clientHeight }: Element): boolean {
  return scrollHeight - scrollTop - clientHeight < END_SLACK_PX;
}

/** A view that is hidden keeps the size that it had. */
export function useSize(box: RefObject<HTMLElement | null>): { width: number; height: number } {
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ target }]) => {
      if (target.clientWidth > 0) setSize({ width: target.clientWidth, height: target.clientHeight });
    });
    if (box.current) observer.observe(box.current);
    return () => observer.disconnect();
  }, []);
  return size;
}

interface Following {
  readonly ref: RefObject<HTMLDivElement | null>;
  readonly onScroll: () => void;
}

/** Properties that keep a box scrolled to its end as `content` changes, unless the reader has scrolled back. */
export function useFollowing(content: readonly unknown[]): Following {
  const ref = useRef<HTMLDivElement>(null);
  const isFollowing = useRef(true);
  const { width, height } = useSize(ref);
  const isShown = useContext(IsShown);
  useLayoutEffect(() => {
    if (ref.current && isFollowing.current) ref.current.scrollTop = ref.current.scrollHeight;
  }, [...content, isShown, width, height]);
  return { ref, onScroll: () => (isFollowing.current = !ref.current || isAtEnd(ref.current)) };
}

/** `1,204 cards`. */
export function amount(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

/** `1:05:09`, or `5:09` within the first hour. */
export function clockTime(seconds: number): string {
  const [hours, minutes, rest] = [seconds / 3600, (seconds / 60) % 60, seconds % 60].map(Math.floor);
  return `${hours > 0 ? `${hours}:${twoDigits(minutes)}` : minutes}:${twoDigits(rest)}`;
}
