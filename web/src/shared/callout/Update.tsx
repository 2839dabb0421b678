import type { Callout } from "../api/types";
import { t } from "../text";
import { clockTime } from "../text/time";

/** The live region is there before any update, since a screen reader misses one that comes filled. */
export function Update({ callout: { updated_at, news } }: { callout: Callout }) {
  return (
    <div class="update" aria-live="polite" aria-atomic="true">
      {updated_at && (
        <p class="prose">
          <strong>{t("callout.updated", { time: clockTime(updated_at) })}</strong>
          {news}
        </p>
      )}
    </div>
  );
}
