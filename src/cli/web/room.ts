// Puts the views together and serves them.
import type { LineView } from '../../runtime/web/line-view.js';
import { NodeView, type ViewedNode } from '../../runtime/web/node-view.js';
import type { RoomState, Speed, ViewName } from '../../runtime/web/protocol.js';
import { json } from '../../runtime/web/routes.js';
import { type PageServer, startPageServer } from '../../runtime/web/server.js';
import { workstationRoutes } from '../../runtime/web/workstation-view.js';
import { say, show } from '../terminal.js';
import { type GenerationOptions, generationRoutes } from './generation.js';
import type { Workstation } from './workstation.js';

/** A deck loads in a few seconds, and each line can still be seen to print. */
export const WATCHING_SPEED: Speed = '5';

export interface RoomOptions extends GenerationOptions, Omit<RoomState, 'views'> {
  readonly port: number;
  readonly workstation: Workstation;
  /** A machine that stands alone has no line, and no use for a workstation's program. */
  readonly lineView?: LineView;
  readonly node?: ViewedNode;
}

export async function openRoom(options: RoomOptions): Promise<PageServer> {
  const { port, workstation, lineView, node, firstView, subject } = options;
  const offered = Object.entries({
    workstation: workstationRoutes(workstation, workstation.desk),
    line: lineView?.routes,
    node: node && new NodeView(node, options.codePage).routes,
    generation: lineView && generationRoutes(workstation, options),
  });
  const views = offered.filter(([, routes]) => routes).map(([name]) => name as ViewName);
  const room: RoomState = { views, firstView, subject };
  const server = await startPageServer({
    port,
    routes: [
      { method: 'GET', path: 'room', handle: () => json(room) },
      ...offered.flatMap(([, routes]) => routes ?? []),
    ],
    onFault: (error) => say(`haspkit: internal error in a request of the page: ${String(error)}`),
  });
  show(`the operator's page is at ${server.url}`);
  return server;
}
