import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Frame, Traffic } from '../api.js';
import { devicePath, NO_ANSWER, request, RequestError } from './client.js';
import { useRepeated } from './hooks.js';
import { CopyButton, ErrorNotice } from './parts.js';

/** For polls and for the rest each, so that polls cannot push a command out. */
const MAX_FRAMES = 250;
/** The list follows new frames only while it is scrolled this close to its end. */
const FOLLOW_PX = 40;

export function Monitor({ id }: { id: string }): VNode {
  const { frames, error } = useFrames(id);
  const [hidesPolls, setHidesPolls] = useState(false);
  const [pausedFrames, setPausedFrames] = useState<readonly Frame[]>();
  const shown = (pausedFrames ?? frames).filter(({ isPoll }) => !(hidesPolls && isPoll));

  const list = useRef<HTMLDivElement>(null);
  const isFollowing = useRef(true);
  useLayoutEffect(() => {
    if (list.current && isFollowing.current) list.current.scrollTop = list.current.scrollHeight;
  }, [shown.at(-1), hidesPolls]);
  function onScroll({
    currentTarget: { scrollHeight, scrollTop, clientHeight },
  }: {
    currentTarget: HTMLElement;
  }): void {
    isFollowing.current = scrollHeight - scrollTop - clientHeight < FOLLOW_PX;
  }

  return (
    <section class="card stack monitor">
      <div class="toolbar">
        <h2>Serial monitor</h2>
        <label class="check">
          <input
            type="checkbox"
            onChange={({ currentTarget }) => {
              setHidesPolls(currentTarget.checked);
            }}
          />
          Hide polls
        </label>
        <button
          onClick={() => {
            setPausedFrames(pausedFrames ? undefined : frames);
          }}
        >
          {pausedFrames ? 'Resume' : 'Pause'}
        </button>
        <CopyButton text={shown.map(asLine).join('\n')} />
      </div>
      <ErrorNotice message={error} />
      <div
        class="frames"
        ref={list}
        onScroll={onScroll}
        tabIndex={0}
        role="region"
        aria-label="Serial monitor"
      >
        {shown.length === 0 && <p class="quiet">Nothing yet. Use a control, and its bytes show here.</p>}
        <ol>
          {shown.map((frame) => (
            <FrameRow key={`${frame.time} ${frame.id}`} frame={frame} />
          ))}
        </ol>
      </div>
    </section>
  );
}

function FrameRow({ frame }: { frame: Frame }): VNode {
  const { time, direction, meaning, hex, text, isPoll, isFailure } = frame;
  return (
    <li class={`${direction}${isPoll ? ' poll' : ''}`}>
      <time>{timeOfDay(time)}</time>
      <span class="direction" role="img" aria-label={direction}>
        {direction === 'sent' ? '→' : '←'}
      </span>
      <span class={isFailure ? 'meaning bad' : 'meaning'}>{meaning}</span>
      <code class="text">{text}</code>
      <code class="hex">{hex}</code>
    </li>
  );
}

function useFrames(id: string): { frames: readonly Frame[]; error: string | undefined } {
  const [frames, setFrames] = useState<readonly Frame[]>([]);
  const [error, setError] = useState<string>();
  const cursor = useRef('');
  async function fetchNew(): Promise<void> {
    try {
      const traffic = await request<Traffic>(`${devicePath(id)}/traffic?after=${cursor.current}`);
      cursor.current = traffic.cursor;
      setError(undefined);
      if (traffic.frames.length > 0) setFrames((old) => newestOf([...old, ...traffic.frames]));
    } catch (failure) {
      if (failure instanceof RequestError && failure.status !== NO_ANSWER) setError(failure.message);
    }
  }
  useRepeated(fetchNew, 400, id);
  return { frames, error };
}

function newestOf(frames: readonly Frame[]): Frame[] {
  const newest = (isPoll: boolean): Frame[] =>
    frames.filter((frame) => frame.isPoll === isPoll).slice(-MAX_FRAMES);
  const kept = new Set([...newest(true), ...newest(false)]);
  return frames.filter((frame) => kept.has(frame));
}

function asLine({ time, direction, hex, text, meaning }: Frame): string {
  return [timeOfDay(time), direction.padEnd(8), hex, text, meaning].filter(Boolean).join('  ');
}

function timeOfDay(time: number): string {
  return `${new Date(time).toTimeString().slice(0, 8)}.${String(time % 1000).padStart(3, '0')}`;
}
