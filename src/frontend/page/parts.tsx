import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Job } from '../api.js';
import { request } from './client.js';

// Small pieces that several views share.

const POWER_LABELS: Readonly<Record<string, string>> = {
  on: 'On',
  off: 'Off',
  warming_up: 'Warming up',
  cooling_down: 'Cooling down',
};

/** The bridge's messages are written for a log, so they begin with a small letter and have no full stop. */
export function asSentence(message: string): string {
  return message.charAt(0).toUpperCase() + message.slice(1) + (/[.!?"]$/.test(message) ? '' : '.');
}

/** Takes the focus, so that a keyboard or a screen reader goes on from the top of a new view. */
export function Title({ children }: { children: string }): VNode {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    document.title = `${children} · av2mqtt`;
    if (location.hash !== '') heading.current?.focus();
  }, [children]);
  return (
    <h1 ref={heading} tabIndex={-1}>
      {children}
    </h1>
  );
}

export function PowerBadge({ power }: { power: string | null }): VNode {
  return <span class={`badge ${power ?? ''}`}>{POWER_LABELS[power ?? ''] ?? 'Unknown'}</span>;
}

interface NoticeProps {
  readonly tone: 'bad' | 'warning' | 'good';
  readonly title?: string;
  readonly children: ComponentChildren;
}

export function Notice({ tone, title, children }: NoticeProps): VNode {
  return (
    <div class={`notice ${tone}`} role={tone === 'bad' ? 'alert' : 'status'}>
      {title && <strong>{title}</strong>}
      <p>{children}</p>
    </div>
  );
}

export function ErrorNotice({ message }: { message: string | undefined }): VNode | null {
  return message === undefined ? null : <Notice tone="bad">{asSentence(message)}</Notice>;
}

export function CopyButton({ text, label = 'Copy' }: { text: string; label?: string }): VNode {
  const [isCopied, setIsCopied] = useState(false);
  function onClick({ currentTarget }: { currentTarget: HTMLElement }): void {
    copy(text);
    currentTarget.focus();
    setIsCopied(true);
    setTimeout(setIsCopied, 1500, false);
  }
  return (
    <button type="button" onClick={onClick}>
      {isCopied ? 'Copied' : label}
    </button>
  );
}

export function CodeBlock({ label, text }: { label: string; text: string }): VNode {
  return (
    <div class="code">
      <div class="toolbar">
        <h3>{label}</h3>
        <CopyButton text={text} />
      </div>
      <pre tabIndex={0}>{text}</pre>
    </div>
  );
}

export function JobProgress({ job, label }: { job: Job; label: string }): VNode {
  return (
    <div class="toolbar">
      <progress aria-label={label} value={job.progress} />
      <button type="button" onClick={() => void request('job/cancel', {}).catch(() => undefined)}>
        Cancel
      </button>
    </div>
  );
}

/** Stops the browser from loading a new page for the form. */
export function onSubmit(handle: (fields: Record<string, string>) => void) {
  return (event: Event & { currentTarget: HTMLFormElement }): void => {
    event.preventDefault();
    const fields: Record<string, string> = {};
    for (const [name, value] of new FormData(event.currentTarget))
      if (typeof value === 'string') fields[name] = value;
    handle(fields);
  };
}

/** The clipboard's own API exists only over HTTPS, and most homes have none. */
function copy(text: string): void {
  const area = document.body.appendChild(document.createElement('textarea'));
  area.className = 'unseen';
  area.value = text;
  area.select();
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- It has no replacement over plain HTTP.
  document.execCommand('copy');
  area.remove();
}
