import { signal } from "@preact/signals";

const read = () => location.hash.split("/").slice(1).filter(Boolean);

/** `#/members/abc` is `["members", "abc"]`. */
export const route = signal(read());

addEventListener("hashchange", () => {
  route.value = read();
});

export function go(path: string): void {
  location.hash = path;
  route.value = read();
}

/** Leaves no entry behind for the Back button. */
export function redirect(path: string): void {
  history.replaceState(null, "", `#${path}`);
  route.value = read();
}

export const appAddress = (app: "console" | "crew") => `/${app}/${location.search}`;
