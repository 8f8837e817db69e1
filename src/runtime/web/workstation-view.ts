// The workstation view: what the page may ask of a machine and of its desk.
import type { Deck } from '../../cards/deck.js';
import { readDeck } from '../../cards/deck-file.js';
import { drawCard } from '../../deck/card-svg.js';
import type { Desk } from './desk.js';
import { sheetAskedFor } from './fanfold.js';
import {
  CONSOLE_KEYS,
  type ConsoleKey,
  type MachineState,
  type Speed,
  SPEEDS,
  type WorkstationState,
} from './protocol.js';
import { json, type PageRequest, Refusal, type Reply, type Route } from './routes.js';

/** Room for 100,000 cards in any binary form. */
const MAX_DECK_BYTES = 16 * 1024 * 1024;
const MAX_NAME_LENGTH = 60;

/** Whatever cannot be done is an InputError. */
export interface Controls {
  speed: Speed;
  readonly machineState?: MachineState;
  readonly notices: readonly string[];
  press(key: ConsoleKey): void;
  type(text: string): void;
  /** Says what will become of the cards. */
  takeDeck(deck: Deck): string;
}

export function workstationRoutes(controls: Controls, desk: Desk): Route[] {
  const state = (after: number): WorkstationState => ({
    machine: controls.machineState,
    speed: controls.speed,
    notices: controls.notices,
    typed: desk.typed.after(after),
    papers: desk.papers.map((paper) => paper.state),
    stacker: { first: desk.stacker.first, last: desk.stacker.last },
    outputs: desk.tray.state,
  });
  const card = (request: PageRequest): Reply => {
    const punched = desk.stacker.at(request.number('serial'));
    if (!punched) throw new Refusal(404, 'that card is not in the stacker');
    return { type: 'image/svg+xml', body: drawCard(punched, desk.codePage) };
  };
  const takeDeck = (request: PageRequest): Reply => {
    const name = request.text('name').slice(-MAX_NAME_LENGTH);
    return json({
      message: controls.takeDeck(readDeck(request.body, name, { codePage: desk.codePage })),
    });
  };
  const action = (path: string, act: (request: PageRequest) => void): Route => ({
    method: 'POST',
    path,
    handle: (request) => {
      act(request);
      return json({});
    },
  });
  return [
    { method: 'GET', path: 'workstation', handle: (request) => json(state(request.number('after'))) },
    { method: 'GET', path: 'workstation/sheet', handle: (request) => sheetAskedFor(request, desk.papers) },
    { method: 'GET', path: 'workstation/card', handle: card },
    {
      method: 'GET',
      path: 'workstation/file',
      handle: (request) => desk.tray.fetch(request.number('id'), request.text('form')),
    },
    { method: 'POST', path: 'workstation/hopper', maxBytes: MAX_DECK_BYTES, handle: takeDeck },
    action('workstation/key', (request) => controls.press(request.choice('key', CONSOLE_KEYS))),
    action('workstation/speed', (request) => (controls.speed = request.choice('speed', SPEEDS))),
    action('workstation/keyboard', (request) => controls.type(request.line())),
  ];
}
