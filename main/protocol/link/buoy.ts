import type { Agent } from 'node:http';
import { WebSocket } from 'ws';
import type { Cancel, Clock } from '../../common/clock.ts';
import { isSecureUrl, parseUrl } from '../../common/url.ts';
import { agentFor, type ResolveProxy } from './proxy.ts';

export type ChannelState = 'connecting' | 'connected' | 'offline';

export interface RelayAccess {
  clock: Clock;
  /** Without it, every connection is direct. */
  resolveProxy?: ResolveProxy;
}

export interface ChannelOptions extends RelayAccess {
  /** The URL that dapps post to: https, or http on loopback. Any other stays `offline`. */
  url: string;
  /** A relay can deliver a message twice. */
  onMessage: (bytes: Uint8Array) => void;
  /** Called on changes only, and never before `listenOnChannel` has returned. */
  onState: (state: ChannelState) => void;
}

export interface ChannelListener {
  /** Starts afresh at once, as is due after the machine wakes. */
  reconnect(): void;
  /** Neither callback is called after this. */
  close(): void;
}

const LARGEST_MESSAGE = 4 * 1024 * 1024;
const HANDSHAKE_TIMEOUT = 10_000;
/** The relay pings every 10 s, so this is two missed pings. */
const SILENCE_TIMEOUT = 25_000;
const FIRST_RETRY = 500;
/** Well inside the two minutes that a dapp waits for its answer. */
const LONGEST_RETRY = 30_000;
/** A relay that accepts and then drops sooner than this does not reset the back-off. */
const STEADY_AFTER = 10_000;

// A version 2 frame is two marker bytes, a type, a sequence number and the message.
const MARKER = 0x42;
const TYPE_MESSAGE = 1;
const TYPE_ACKNOWLEDGE = 2;
const FRAME_HEADER_LENGTH = 4;

/** Listens on a channel of a buoy relay until closed, through any number of lost connections. */
export function listenOnChannel({
  url,
  clock,
  resolveProxy,
  onMessage,
  onState,
}: ChannelOptions): ChannelListener {
  const address = socketAddress(url);
  let attempt: AbortController | null = null;
  let cancelTimer: Cancel | null = null;
  let state: ChannelState | null = null;
  let failures = 0;
  /** Moves on to the system's next route whenever one gives no connection. */
  let route = 0;
  let closed = false;

  function report(next: ChannelState): void {
    if (closed || state === next) return;
    state = next;
    onState(next);
  }

  /** One timer serves in turn for the handshake, the silence and the retry. */
  function setTimer(milliseconds: number, run: () => void): void {
    cancelTimer?.();
    cancelTimer = clock.after(milliseconds, run);
  }

  function disconnect(): void {
    cancelTimer?.();
    attempt?.abort();
  }

  function retry(): void {
    disconnect();
    setTimer(retryDelay(failures++), connect);
    report('offline');
  }

  function connect(): void {
    disconnect();
    if (address === null) return;
    attempt = new AbortController();
    const { signal } = attempt;
    function giveUp(): void {
      if (signal.aborted) return;
      route++;
      retry();
    }
    setTimer(HANDSHAKE_TIMEOUT, giveUp);
    // Asked each time: a laptop's proxy changes with its network.
    (resolveProxy?.(address) ?? Promise.resolve('DIRECT'))
      .then((routes) => agentFor(routes, route, signal))
      .then((agent) => {
        if (!signal.aborted) open(address, agent, signal, giveUp);
      })
      .catch(giveUp);
  }

  function open(
    target: string,
    agent: Agent | undefined,
    signal: AbortSignal,
    onRefused: () => void,
  ): void {
    const socket = new WebSocket(target, {
      agent,
      followRedirects: false,
      perMessageDeflate: false,
      maxPayload: LARGEST_MESSAGE + FRAME_HEADER_LENGTH,
    });
    signal.addEventListener('abort', () => socket.terminate());
    let openedAt: number | null = null;

    function onLost(): void {
      if (signal.aborted) return;
      if (openedAt === null) {
        onRefused();
        return;
      }
      if (clock.steady() - openedAt >= STEADY_AFTER) failures = 0;
      retry();
    }

    socket.on('error', onLost);
    socket.on('close', onLost);
    socket.on('open', () => {
      if (signal.aborted) return;
      openedAt = clock.steady();
      route = 0;
      setTimer(SILENCE_TIMEOUT, onLost);
      report('connected');
    });
    socket.on('ping', () => {
      if (!signal.aborted) setTimer(SILENCE_TIMEOUT, onLost);
    });
    socket.on('message', (frame: Buffer) => {
      if (signal.aborted) return;
      setTimer(SILENCE_TIMEOUT, onLost);
      const message = receive(socket, frame);
      if (message && message.length > 0 && message.length <= LARGEST_MESSAGE) onMessage(message);
    });
  }

  connect();
  queueMicrotask(() => {
    if (state === null) report(address === null ? 'offline' : 'connecting');
  });

  return {
    reconnect() {
      if (closed) return;
      failures = 0;
      connect();
      if (state === 'connected') report('connecting');
    },
    close() {
      closed = true;
      disconnect();
    },
  };
}

/** Acknowledges at once: the relay hangs up after 5 s, and a person takes longer to decide. */
function receive(socket: WebSocket, frame: Buffer): Uint8Array | null {
  const [first, second, type, sequence] = frame;
  if (first !== MARKER || second !== MARKER) return new Uint8Array(frame);
  if (type !== TYPE_MESSAGE || sequence === undefined) return null;
  socket.send(Uint8Array.of(MARKER, MARKER, TYPE_ACKNOWLEDGE, sequence));
  return new Uint8Array(frame.subarray(FRAME_HEADER_LENGTH));
}

function socketAddress(channel: string): string | null {
  const url = parseUrl(channel);
  if (!url || !isSecureUrl(url)) return null;
  return `${url.protocol === 'https:' ? 'wss' : 'ws'}://${url.host}${url.pathname}?v=2`;
}

/** Jitter keeps many logins from returning to a restarted relay in the same instant. */
function retryDelay(failures: number): number {
  const ceiling = Math.min(FIRST_RETRY * 2 ** failures, LONGEST_RETRY);
  return Math.round(ceiling * (0.5 + Math.random() / 2));
}
