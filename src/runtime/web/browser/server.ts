// Requests are relative to the page's own address, and so carry its token.
import { createContext } from 'preact';
import { useContext, useEffect, useState } from 'preact/hooks';
import type { Logged } from '../protocol.js';

type Query = Readonly<Record<string, string | number>>;

const PAUSE_MS = { least: 150, most: 2000 } as const;
/** A state that is slow to come, such as a very long queue, is asked for less often. */
const REST_FACTOR = 3;
const NO_ANSWER = 'haspkit does not answer';

/** Only the view that is on show asks the server for anything. */
export const IsShown = createContext(true);
export const ReportContact = createContext<(isInContact: boolean) => void>(() => undefined);

export function address(path: string, query: Query = {}): string {
  return `${path}?${new URLSearchParams(Object.entries(query).map(([name, value]) => [name, String(value)]))}`;
}

async function request<Answer>(url: string, init?: RequestInit): Promise<Answer> {
  const response = await fetch(url, init).catch(() => undefined);
  if (!response?.ok) throw new Error((await response?.text()) || NO_ANSWER);
  return (await response.json()) as Answer;
}

export function get<Answer>(path: string, query?: Query): Promise<Answer> {
  return request(address(path, query));
}

export function post<Answer>(path: string, query?: Query, body?: string | Blob): Promise<Answer> {
  return request(address(path, query), { method: 'POST', body });
}

export interface Live<State, Entry> {
  readonly state?: State;
  readonly log: readonly Logged<Entry>[];
}

export interface LiveOptions<State, Entry> {
  /** The entries that a state adds to the log. */
  readonly news: (state: State) => readonly Logged<Entry>[];
  readonly keep: number;
  readonly isPaused?: boolean;
}

/** Follows a view's state. A request waits for the one before, so a slow browser just sees fewer states. */
export function useLive<State, Entry>(path: string, options: LiveOptions<State, Entry>): Live<State, Entry> {
  const [live, setLive] = useState<Live<State, Entry>>({ log: [] });
  const reportContact = useContext(ReportContact);
  const isActive = useContext(IsShown) && !options.isPaused;
  useEffect(() => {
    if (!isActive) return undefined;
    let { log } = live;
    let isOver = false;
    let timer: number | undefined;
    const poll = async (): Promise<void> => {
      const askedAt = performance.now();
      const state = await get<State>(path, { after: log.at(-1)?.serial ?? 0 }).catch(() => undefined);
      if (isOver) return;
      reportContact(state !== undefined);
      if (state !== undefined) {
        const news = options.news(state);
        if (news.length > 0) log = [...log, ...news].slice(-options.keep);
        setLive({ state, log });
      }
      const pause =
        state === undefined || document.hidden ? Infinity : REST_FACTOR * (performance.now() - askedAt);
      timer = window.setTimeout(() => void poll(), Math.min(PAUSE_MS.most, Math.max(PAUSE_MS.least, pause)));
    };
    void poll();
    return () => {
      isOver = true;
      clearTimeout(timer);
    };
  }, [path, isActive]);
  return live;
}
