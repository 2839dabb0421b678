/** What outlasts the worker, which the browser stops whenever it is idle. */

import type { Briefing } from "./protocol";
import type { Thread } from "./threads";

const CACHE = "rebato-crew-push";

interface Memory {
  briefing: Briefing | null;
  threads: Thread[];
}

// Broken or full storage must not keep an alarm from showing, so neither of these throws.

export async function recall<K extends keyof Memory>(name: K): Promise<Memory[K] | undefined> {
  try {
    return await (await caches.match(`/crew/memory/${name}`, { cacheName: CACHE }))?.json();
  } catch {
    return undefined;
  }
}

export async function remember<K extends keyof Memory>(name: K, value: Memory[K]): Promise<void> {
  try {
    await (await caches.open(CACHE)).put(
      `/crew/memory/${name}`,
      new Response(JSON.stringify(value)),
    );
  } catch {
    // The next push is then taken for the first.
  }
}

/** Makes a queue whose steps run one at a time, whether or not the last one failed. */
export function oneAtATime() {
  let last: Promise<unknown> = Promise.resolve();
  return <T>(step: () => Promise<T>): Promise<T> => {
    const result = last.then(step);
    last = result.catch(() => undefined);
    return result;
  };
}
