import type { TaughtLayout } from "@shared/api/types";
import { t } from "../text";

/** `layout` is a shipped one's name or a taught one's id, which the log keeps after its removal. */
export function layoutName(layout: string, taught: TaughtLayout[]): string {
  const own = taught.find(({ id }) => id === layout);
  return own?.name ?? t.orElse(`layout.${layout}`, t("layout.unknown"));
}
