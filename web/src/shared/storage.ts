import { type Signal, signal } from "@preact/signals";

/** `?slot=NAME` keeps a separate session in the same browser. The demo's phones use it. */
export const slot = new URLSearchParams(location.search).get("slot");

export function storageKey(name: string, inSlot = slot): string {
  return inSlot ? `rebato.${inSlot}.${name}` : `rebato.${name}`;
}

function read<T>(key: string, fallback: T): T {
  try {
    return JSON.parse(localStorage.getItem(key) ?? "null") ?? fallback;
  } catch {
    return fallback;
  }
}

/** A signal that survives a reload, and follows this browser's other tabs. */
export function stored<T>(name: string, fallback: T): Signal<T> {
  const key = storageKey(name);
  const state = signal(read(key, fallback));
  let known = JSON.stringify(state.peek());
  state.subscribe((value) => {
    const text = JSON.stringify(value);
    if (text === known) return;
    known = text;
    try {
      localStorage.setItem(key, text);
    } catch {
      // Full or forbidden storage must not stop an alarm. The value lasts until the page closes.
    }
  });
  addEventListener("storage", (event) => {
    if (event.key !== key) return;
    const value = read(key, fallback);
    known = JSON.stringify(value);
    state.value = value;
  });
  return state;
}
