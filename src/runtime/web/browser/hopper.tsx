import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { messageOf } from '../../../diagnostics/format.js';
import type { MachineState } from '../protocol.js';
import { amount, Panel } from './parts.js';
import { post } from './server.js';

export function Hopper({ machine }: { machine?: MachineState }): JSX.Element {
  /** Until something is typed, the machine's sample job stands there. */
  const [typed, setTyped] = useState<string>();
  const [outcome, setOutcome] = useState({ text: '', isRefusal: false });
  const [isUnderFile, setUnderFile] = useState(false);
  const picker = useRef<HTMLInputElement>(null);
  const text = typed ?? machine?.sampleJob ?? '';

  const load = async (decks: readonly File[]): Promise<void> => {
    try {
      for (const deck of decks) {
        const { message } = await post<{ message: string }>('workstation/hopper', { name: deck.name }, deck);
        setOutcome({ text: message, isRefusal: false });
      }
    } catch (error) {
      setOutcome({ text: messageOf(error), isRefusal: true });
    }
  };
  const hover = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    setUnderFile(event.type === 'dragover');
    if (event.type === 'drop') void load(Array.from(event.dataTransfer.files));
  };
  const pick = ({ currentTarget: input }: { currentTarget: HTMLInputElement }): void => {
    void load(Array.from(input.files ?? []));
    // The same file may be chosen again.
    input.value = '';
  };
  const waiting = machine?.hoppers
    .map(({ name, cards, areBlank }) => `${amount(cards, areBlank ? 'blank card' : 'card')} in the ${name}`)
    .join(', ');

  return (
    <Panel title="Hopper" class={isUnderFile ? 'hopper under-file' : 'hopper'} aside={waiting || 'Empty'}>
      <div class="drop" onDragOver={hover} onDragLeave={hover} onDrop={hover}>
        <textarea
          aria-label="Cards, one to a line"
          placeholder="Type a job here, one card to a line"
          value={text}
          wrap="off"
          spellcheck={false}
          onInput={(event) => setTyped(event.currentTarget.value)}
        />
        <div class="buttons">
          <button class="primary" onClick={() => void load([new File([text], 'the typed deck')])}>
            Read these cards
          </button>
          <button onClick={() => picker.current?.click()}>Choose a file</button>
          <span class="quiet">or drop one here</span>
          <input type="file" hidden multiple ref={picker} onChange={pick} />
        </div>
      </div>
      <p role="status" class={outcome.isRefusal ? 'complaint' : 'outcome'}>
        {outcome.text}
      </p>
    </Panel>
  );
}
