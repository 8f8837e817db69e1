import type { JSX } from 'preact';
import { useEffect, useId, useState } from 'preact/hooks';
import { messageOf } from '../../../diagnostics/format.js';
import type { GenerationResult, OptionField, ProgramForm } from '../protocol.js';
import { Choice, Downloads, Panel } from './parts.js';
import { get, post } from './server.js';

/** It goes on the selection card, and has no card of its own. */
const REMOTE_OPTION = '&RMTID';

type Values = Readonly<Partial<Record<string, string>>>;

interface OptionCard {
  readonly text: string;
  readonly option?: string;
}

function valueOf(field: OptionField, values: Values): string {
  return values[field.name] ?? field.preset ?? field.standard;
}

/** A card for each option that departs from the standard. */
function optionCards({ program, fields }: ProgramForm, values: Values): OptionCard[] {
  const given = fields.map((field) => ({ ...field, value: valueOf(field, values).trim() }));
  const remote = given.find(({ name }) => name === REMOTE_OPTION)?.value ?? '1';
  const changed = given.filter(({ name, value, standard }) => name !== REMOTE_OPTION && value !== standard);
  return [
    { text: `$.${program},${remote}`, option: REMOTE_OPTION },
    ...changed.map(({ name, value }) => ({ text: `${name}=${value}`, option: name })),
    { text: '$.RMTEND' },
  ];
}

interface FieldProps {
  readonly field: OptionField;
  readonly value: string;
  readonly isWrong: boolean;
  readonly onChange: (value: string) => void;
}

function Field({
  field: { name, label, explanation, choices, isSwitch },
  value,
  isWrong,
  onChange,
}: FieldProps): JSX.Element {
  const id = useId();
  const common = { id, 'aria-describedby': `${id}-why`, 'aria-invalid': isWrong };
  const take = ({ currentTarget }: { currentTarget: { value: string } }): void =>
    onChange(currentTarget.value);
  return (
    <div class={isWrong ? 'field wrong' : 'field'}>
      <label for={id}>
        {label} <code>{name}</code>
      </label>
      {isSwitch ? (
        <input
          {...common}
          type="checkbox"
          checked={value === '1'}
          onChange={() => onChange(value === '1' ? '0' : '1')}
        />
      ) : choices ? (
        <select {...common} value={value} onChange={take}>
          {choices.map(([choice, text]) => (
            <option key={choice} value={choice}>
              {text}
            </option>
          ))}
        </select>
      ) : (
        // A blank would end the value on its card, and what follows would silently be a remark.
        <input
          {...common}
          value={value}
          pattern=" *\S* *"
          title="No blanks"
          maxLength={17}
          autocomplete="off"
          spellcheck={false}
          onInput={take}
        />
      )}
      <p id={`${id}-why`}>{explanation}</p>
    </div>
  );
}

interface Outcome extends GenerationResult {
  /** The options that the messages are about. */
  readonly culprits: readonly (string | undefined)[];
}

async function generate(cards: readonly OptionCard[]): Promise<Outcome> {
  const result = await post<GenerationResult>(
    'generation',
    {},
    cards.map(({ text }) => `${text}\n`).join(''),
  ).catch((error: unknown): GenerationResult => ({
    isBooted: false,
    messages: [{ text: messageOf(error) }],
    files: [],
  }));
  return { ...result, culprits: result.messages.map(({ card = 0 }) => cards[card - 1]?.option) };
}

export function GenerationView(): JSX.Element | null {
  const [forms, setForms] = useState<readonly ProgramForm[]>([]);
  const [chosen, setChosen] = useState(0);
  const [allValues, setAllValues] = useState<Readonly<Record<string, Values>>>({});
  const [outcome, setOutcome] = useState<Outcome | 'building'>();
  useEffect(() => void get<ProgramForm[]>('generation').then(setForms, () => undefined), []);
  const form = forms.at(chosen);
  if (!form) return null;
  const values = allValues[form.program] ?? {};
  const cards = optionCards(form, values);
  const result = outcome === 'building' ? undefined : outcome;

  const build = async (): Promise<void> => {
    if (outcome === 'building') return;
    setOutcome('building');
    const built = await generate(cards);
    setOutcome(built);
    // A warning should be read before the view changes.
    if (built.isBooted && built.messages.length === 0) location.hash = 'workstation';
  };
  const submit = (event: Event): void => {
    event.preventDefault();
    void build();
  };
  const chooseMachine = (index: number): void => {
    setChosen(index);
    if (result) setOutcome(undefined);
  };
  const machines = forms.map(({ machine }, index) => [index, `IBM ${machine}`] as const);

  return (
    <form class="generation" onSubmit={submit}>
      <div class="introduction">
        <Choice label="Machine" options={machines} value={chosen} onChoose={chooseMachine} />
        <p class="caption">
          A workstation had no operating system. RMTGEN assembled a program for just the devices that stood in
          the room, and punched it as a deck to load.
        </p>
      </div>
      <div class="groups">
        {[...new Set(form.fields.map(({ group }) => group))].map((group) => (
          <Panel key={`${form.program} ${group}`} title={group}>
            <div class="fields-of-group">
              {form.fields
                .filter((field) => field.group === group)
                .map((field) => (
                  <Field
                    key={field.name}
                    field={field}
                    value={valueOf(field, values)}
                    isWrong={result?.culprits.includes(field.name) ?? false}
                    onChange={(value) =>
                      setAllValues({ ...allValues, [form.program]: { ...values, [field.name]: value } })
                    }
                  />
                ))}
            </div>
          </Panel>
        ))}
      </div>
      <Panel title="Option cards" class="order">
        <ol class="option-cards">
          {cards.map(({ text }) => (
            <li key={text}>{text}</li>
          ))}
        </ol>
        <button class="primary" aria-disabled={outcome === 'building'}>
          {outcome === 'building' ? 'Assembling…' : 'Build and boot'}
        </button>
        <p class="complaint" role="alert">
          {result?.messages.map(({ text }) => text).join('\n')}
        </p>
        {result?.isBooted && (
          <p class="outcome">
            The deck has gone into <a href="#workstation">the workstation</a>.
          </p>
        )}
        {result && <Downloads path="generation/file" files={result.files} />}
      </Panel>
    </form>
  );
}
