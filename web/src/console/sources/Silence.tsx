import { Tag } from "@shared/ui/Notice";
import { status } from "../data";
import { lastHeard, standingOf } from "../health/WatchedSources";
import { t } from "../text";

export function Silence({ sourceId }: { sourceId: string }) {
  if (!status.data.value) return null;
  const watch = status.data.value.watched_sources.find(({ id }) => id === sourceId);
  if (!watch) return <span class="muted">{t("watch.unwatched")}</span>;
  const { tone, value } = standingOf(watch);
  return (
    <>
      <Tag tone={tone}>{value}</Tag>
      <small class="muted">{lastHeard(watch)}</small>
    </>
  );
}
