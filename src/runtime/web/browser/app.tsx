import { type JSX, render } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { RoomState } from '../protocol.js';
import { GenerationView } from './generation.js';
import { LineView } from './line.js';
import { NodeView } from './node.js';
import { get, IsShown, ReportContact } from './server.js';
import { WorkstationView } from './workstation.js';

const VIEWS = {
  workstation: { title: 'Workstation', View: WorkstationView },
  line: { title: 'Line', View: LineView },
  node: { title: 'Node', View: NodeView },
  generation: { title: 'Generation', View: GenerationView },
} as const;

function useFragment(): string {
  const [fragment, setFragment] = useState(location.hash);
  useEffect(() => {
    addEventListener('hashchange', () => setFragment(location.hash));
    setFragment(location.hash);
  }, []);
  return fragment.slice(1);
}

/** Every view stays in the document, so that it keeps what has been typed into it. */
function Room({ views, firstView, subject }: RoomState): JSX.Element {
  const fragment = useFragment();
  const current = views.find((view) => view === fragment) ?? firstView;
  const [isInContact, setInContact] = useState(true);
  const currentLink = useRef<HTMLAnchorElement>(null);
  useEffect(() => {
    document.title = `${VIEWS[current].title} · The machine room`;
    // The keyboard's place may have been in the view that has just been hidden.
    if (fragment !== '') currentLink.current?.focus();
  }, [current]);
  return (
    <ReportContact.Provider value={setInContact}>
      <header class="masthead">
        <h1>
          The machine room <small>{subject}</small>
        </h1>
        <nav aria-label="Views">
          {views.map((view) => (
            <a
              key={view}
              href={`#${view}`}
              aria-current={view === current ? 'page' : undefined}
              ref={view === current ? currentLink : null}
            >
              {VIEWS[view].title}
            </a>
          ))}
        </nav>
      </header>
      <p class="lost" role="alert">
        {!isInContact &&
          'haspkit does not answer. If it has been started again, open the new address that it printed.'}
      </p>
      <main>
        {views.map((view) => {
          const { View } = VIEWS[view];
          return (
            <div key={view} class="view" hidden={view !== current}>
              <IsShown.Provider value={view === current}>
                <View />
              </IsShown.Provider>
            </div>
          );
        })}
      </main>
    </ReportContact.Provider>
  );
}

// A file that misses the hopper must not take the place of the page.
for (const kind of ['dragover', 'drop'] as const)
  addEventListener(kind, (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault());

void get<RoomState>('room').then((room) =>
  render(<Room {...room} />, document.getElementById('room') ?? document.body),
);
