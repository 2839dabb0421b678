/** Keeps the demand current: by socket, and by asking often whenever the socket is not proven. */

import { computed, effect } from "@preact/signals";
import { api, quietly } from "../api";
import { isVisible, stayAwakeWhile } from "../page";
import { asSent, type Fix, fix } from "../place/fix";
import { call, isOpen, refresh } from "./call";

// Well inside the 8 seconds after which an unconfirmed notice goes by SMS.
const POLL_MS = 3000;
const POLLS_PER_PING = 4;
const FIX_MS = 5000;
const DOUBT_MS = 120_000;

let isCaughtUp = false;
let doubtUntil = 0;

/** A demand whose answer was lost may yet turn up, even after the server said that it had none. */
export function keepLooking(): void {
  isCaughtUp = false;
  doubtUntil = performance.now() + DOUBT_MS;
}

async function catchUp(): Promise<void> {
  isCaughtUp = await refresh();
}

function listen(): () => void {
  let socket: WebSocket | undefined;
  let isLive = false;
  let hasHeard = false;
  let turn = 0;
  let polls = 0;

  const drop = () => {
    turn += 1;
    isLive = hasHeard = false;
    if (socket) socket.onopen = socket.onmessage = socket.onclose = null;
    socket?.close();
  };
  const connect = async () => {
    drop();
    const mine = turn;
    const ticket = await quietly(api.POST("/v1/help/live-tickets"));
    if (!ticket || mine !== turn) return;
    socket = new WebSocket(new URL(ticket.url, location.href).href.replace(/^http/, "ws"));
    socket.onopen = () => socket?.send("ping");
    socket.onclose = drop;
    socket.onmessage = ({ data }) => {
      if (!isLive || JSON.parse(data).changed) void catchUp();
      isLive = hasHeard = true;
    };
  };
  const poll = () => {
    if (!isOpen.peek() && !isVisible.peek()) return;
    const isPingDue = ++polls % POLLS_PER_PING === 0;
    // The wait for an interpreter runs out without an announcement.
    if (isPingDue || !isLive || call.peek()?.interpreter === "awaited") void catchUp();
    if (!isPingDue) return;
    if (!hasHeard) return void connect();
    hasHeard = false;
    socket?.send("ping");
  };

  void connect();
  const timer = setInterval(poll, POLL_MS);
  return () => {
    clearInterval(timer);
    drop();
  };
}

function reportPosition(): () => void {
  let reported: Fix | null = null;
  const timer = setInterval(async () => {
    const at = fix.peek();
    if (!at || at === reported) return;
    const answer = await quietly(api.PUT("/v1/help/demand/fix", { body: asSent(at) }));
    if (answer !== null) reported = at;
  }, FIX_MS);
  return () => clearInterval(timer);
}

export function followCall(): void {
  const callId = computed(() => call.value?.id);
  effect(() => (callId.value ? listen() : undefined));
  effect(() => (isOpen.value ? reportPosition() : undefined));
  stayAwakeWhile(isOpen);

  // Also finds a demand that was made in another tab.
  isVisible.subscribe((isBack) => isBack && void catchUp());
  addEventListener("online", catchUp);
  setInterval(() => {
    if (!isCaughtUp || (performance.now() < doubtUntil && !isOpen.peek())) void catchUp();
  }, POLL_MS);
}
