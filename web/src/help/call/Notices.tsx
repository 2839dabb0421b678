import { useEffect, useRef } from "preact/hooks";
import { api, quietly, type Schemas } from "../api";
import { isVisible } from "../page";
import { t, timeOf } from "../text";

/** Confirms only what is on a visible page, since the server texts whatever is not confirmed. */
export function Notices({ notices }: { notices: Schemas["NoticeOut"][] }) {
  const list = useRef<HTMLOListElement>(null);
  const confirmed = useRef(new Set<string>());
  const isInSight = isVisible.value;

  useEffect(() => {
    const unseen = notices.filter(({ id, is_seen }) => !is_seen && !confirmed.current.has(id));
    if (!isInSight || !unseen.length) return;
    list.current?.firstElementChild?.scrollIntoView({ block: "nearest" });
    for (const { id } of unseen) {
      confirmed.current.add(id);
      const params = { path: { notice_id: id } };
      void quietly(api.PUT("/v1/help/demand/notices/{notice_id}/seen", { params })).then(
        (answer) => answer === null && confirmed.current.delete(id),
      );
    }
  }, [notices, isInSight]);

  if (!notices.length) return null;
  return (
    <section class="stack tight" aria-label={t("notices")}>
      <p class="caption">{t("notices")}</p>
      <ol class="stack tight" ref={list}>
        {[...notices].reverse().map(({ id, at, text }) => (
          <li key={id} class="notice">
            <p>{text}</p>
            <time dateTime={at}>{timeOf(at)}</time>
          </li>
        ))}
      </ol>
    </section>
  );
}
