import type { VNode } from 'preact';
import { useEffect, useId, useState } from 'preact/hooks';
import type { ControlInfo } from '../api.js';
import { onSubmit } from './parts.js';

/** How long a slider or a list shows the user's choice, before it follows the device again. */
const HOLD_MS = 2000;
/** More keys than this are folded away. */
const MAX_SHOWN_KEYS = 6;
/** The keys that are laid out as on a remote, by the names that profiles give them. */
const ARROW_PAD: Readonly<Record<string, string>> = {
  Up: '▲',
  Left: '◀',
  OK: 'OK',
  Enter: 'OK',
  Right: '▶',
  Down: '▼',
};

interface InputProps {
  readonly control: ControlInfo;
  readonly labelId: string;
  readonly send: (value: string) => void;
}

const INPUTS: Readonly<Record<ControlInfo['type'], (props: InputProps) => VNode>> = {
  switch: Switch,
  select: Select,
  number: Slider,
  action: Keys,
  sensor: Reading,
  raw: RawBytes,
};

interface ControlsProps {
  readonly controls: readonly ControlInfo[];
  readonly send: (control: string, value: string) => void;
}

export function Controls({ controls, send }: ControlsProps): VNode {
  const id = useId();
  return (
    <div class="controls">
      {controls.map((control) => {
        const Input = INPUTS[control.type];
        const labelId = `${id}-${control.name}`;
        return (
          <div key={control.name} class={`control ${control.type}`} role="group" aria-labelledby={labelId}>
            <span id={labelId} title={control.note}>
              {control.label}
            </span>
            <Input control={control} labelId={labelId} send={send.bind(undefined, control.name)} />
          </div>
        );
      })}
    </div>
  );
}

/** Two buttons, as the state may be unknown. */
function Switch({ control, send }: InputProps): VNode {
  return (
    <div class="segments">
      {['Off', 'On'].map((label) => (
        <button
          key={label}
          aria-pressed={control.value === label.toUpperCase()}
          onClick={send.bind(undefined, label.toUpperCase())}
        >
          {label}
        </button>
      ))}
    </div>
  );
}

function Select({ control, labelId, send }: InputProps): VNode {
  const [value, hold] = useHeldValue(control);
  function onChange({ currentTarget }: { currentTarget: HTMLSelectElement }): void {
    hold(currentTarget.value);
    send(currentTarget.value);
  }
  return (
    <select aria-labelledby={labelId} value={value} onChange={onChange}>
      <option value="" disabled hidden={value !== ''}>
        Unknown
      </option>
      {control.options.map((option) => (
        <option key={option} value={option}>
          {option}
        </option>
      ))}
    </select>
  );
}

function Slider({ control, labelId, send }: InputProps): VNode {
  const [value, hold] = useHeldValue(control);
  const { label, range, unit = '' } = control;
  return (
    <div class="slider">
      <button aria-label={`${label} down`} onClick={send.bind(undefined, 'down')}>
        −
      </button>
      <input
        type="range"
        aria-labelledby={labelId}
        {...range}
        value={value || range?.min}
        onInput={({ currentTarget }) => {
          hold(currentTarget.value);
        }}
        onChange={({ currentTarget }) => {
          send(currentTarget.value);
        }}
      />
      <button aria-label={`${label} up`} onClick={send.bind(undefined, 'up')}>
        +
      </button>
      <span class="value">{value === '' ? '?' : `${value} ${unit}`.trim()}</span>
    </div>
  );
}

function Keys({ control: { options }, send }: InputProps): VNode {
  const hasPad = ['Up', 'Down', 'Left', 'Right'].every((name) => options.includes(name));
  const isOnPad = (name: string): boolean =>
    hasPad && Object.hasOwn(ARROW_PAD, name) && !(name === 'Enter' && options.includes('OK'));
  const digits = hasPad ? options.filter((name) => /^\d$/.test(name)) : [];
  const named = options.filter((name) => !isOnPad(name) && !digits.includes(name));
  const folded = [...named.slice(MAX_SHOWN_KEYS), ...digits];
  const buttons = (names: readonly string[]): VNode => (
    <div class="keys">
      {names.map((name) => (
        <button key={name} onClick={send.bind(undefined, name)}>
          {name}
        </button>
      ))}
    </div>
  );
  return (
    <div class="remote">
      {hasPad && (
        <div class="pad">
          {options.filter(isOnPad).map((name) => (
            <button
              key={name}
              class={name.toLowerCase()}
              aria-label={ARROW_PAD[name] === 'OK' ? 'OK' : name}
              onClick={send.bind(undefined, name)}
            >
              {ARROW_PAD[name]}
            </button>
          ))}
        </div>
      )}
      {buttons(named.slice(0, MAX_SHOWN_KEYS))}
      {folded.length > 0 && (
        <details>
          <summary>More keys</summary>
          {buttons(folded)}
        </details>
      )}
    </div>
  );
}

function Reading({ control: { value, unit = '' } }: InputProps): VNode {
  return <span class="reading">{value === null ? 'Unknown' : `${String(value)} ${unit}`.trim()}</span>;
}

function RawBytes({ labelId, send }: InputProps): VNode {
  const submit = onSubmit(({ bytes = '' }) => {
    send(bytes);
  });
  return (
    <form class="slider" onSubmit={submit}>
      <input name="bytes" aria-labelledby={labelId} placeholder="Hex, such as 08 22 00" required />
      <button>Send</button>
    </form>
  );
}

/** The control's value as text, which is empty if it is unknown. A poll must not move a slider that is being dragged. */
function useHeldValue({ value }: ControlInfo): [string, (held: string) => void] {
  const [held, setHeld] = useState<string>();
  useEffect(() => {
    const timer = setTimeout(setHeld, HOLD_MS, undefined);
    return () => {
      clearTimeout(timer);
    };
  }, [held]);
  return [held ?? String(value ?? ''), setHeld];
}
