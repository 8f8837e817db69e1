// The node in the middle of its world: workstations on the left, links on the right, and routes beyond them.
import type { JSX } from 'preact';
import type { NodeState } from '../protocol.js';
import { amount } from './parts.js';

const BOX = { width: 124, height: 44 } as const;
const PITCH = { column: 184, row: 56 } as const;
const MARGIN = 4;
const STATUS_NAMES = { CONNECT: 'connected', ACTIVE: 'waiting', INACTIVE: 'inactive' } as const;

interface Place {
  readonly name: string;
  readonly note: string;
  readonly kind: string;
  /** The places in the next column towards the node that lead here, and how each line is drawn. */
  readonly from: readonly (readonly [string, string])[];
}

interface Box extends Place {
  readonly x: number;
  readonly y: number;
  readonly column: number;
}

function columnsOf({ remotes, network }: NodeState): { columns: Place[][]; centre: number } {
  const local = network?.local ?? 'HASP';
  const links = network?.links ?? [];
  const stations = remotes.flatMap(({ number, line }): Place[] =>
    line === undefined
      ? []
      : [{ name: `REMOTE${number}`, note: line, kind: 'connected', from: [[local, 'connected']] }],
  );
  const neighbours = links.map(({ name, driver, status, queued }): Place => {
    const kind = STATUS_NAMES[status];
    return {
      name,
      note: queued > 0 ? `${kind}, ${amount(queued, 'file')}` : `${driver}, ${kind}`,
      kind,
      from: [[local, kind]],
    };
  });
  const routed = (network?.routes ?? []).map(({ node, links: names }): Place => ({
    name: node === '*' ? 'All others' : node,
    note: `via ${names.join(', ')}`,
    kind: 'routed',
    from: names.map((name, index) => [name, index === 0 ? 'route' : 'alternate']),
  }));
  const linkOrder = ({ from }: Place): number => links.findIndex(({ name }) => name === from.at(0)?.[0]);
  routed.sort((left, right) => linkOrder(left) - linkOrder(right));
  const own: Place = { name: local, note: 'this node', kind: 'local', from: [] };
  const columns = [stations, [own], neighbours, routed].filter(({ length }) => length > 0);
  return { columns, centre: stations.length > 0 ? 1 : 0 };
}

function curve(one: Box, other: Box): string {
  const [left, right] = one.x < other.x ? [one, other] : [other, one];
  const [start, end] = [left.x + BOX.width, right.x];
  const middle = (start + end) / 2;
  const [y1, y2] = [left.y + BOX.height / 2, right.y + BOX.height / 2];
  return `M${start} ${y1}C${middle} ${y1} ${middle} ${y2} ${end} ${y2}`;
}

export function NetworkMap({ state }: { state: NodeState }): JSX.Element {
  const { columns, centre } = columnsOf(state);
  const rows = Math.max(...columns.map(({ length }) => length));
  const boxes = columns.flatMap((places, column) =>
    places.map((place, row): Box => {
      const y = MARGIN + (row + (rows - places.length) / 2) * PITCH.row;
      return { ...place, column, x: MARGIN + column * PITCH.column, y };
    }),
  );
  const lines = boxes.flatMap((box) =>
    box.from.flatMap(([name, kind]) => {
      const inner = box.column + Math.sign(centre - box.column);
      const source = boxes.find((other) => other.column === inner && other.name === name);
      return source
        ? [<path key={`${box.column} ${box.name} ${name}`} class={kind} d={curve(source, box)} />]
        : [];
    }),
  );
  const width = (columns.length - 1) * PITCH.column + BOX.width + 2 * MARGIN;
  const height = (rows - 1) * PITCH.row + BOX.height + 2 * MARGIN;
  return (
    <div class="scroll map" role="group" aria-label="Map of links and routes" tabIndex={0}>
      <svg
        viewBox={`0 0 ${width} ${height}`}
        style={{ maxWidth: `${width}px`, minWidth: `${width * 0.75}px` }}
      >
        {lines}
        {boxes.map(({ name, note, kind, x, y, column }) => (
          <g key={`${column} ${name}`} class={kind} transform={`translate(${x} ${y})`}>
            <title>{`${name}: ${note}`}</title>
            <rect {...BOX} rx="6" />
            <text class="name" x={BOX.width / 2} y="19">
              {name}
            </text>
            <text class="note" x={BOX.width / 2} y="35">
              {note.length > 21 ? `${note.slice(0, 20)}…` : note}
            </text>
          </g>
        ))}
      </svg>
    </div>
  );
}
