/** Beside the map and not in a dialog, so that the map can still be clicked. */

import type { Position } from "@shared/api/types";
import { changed } from "@shared/live/changes";
import type * as L from "leaflet";
import { useLayoutEffect, useRef } from "preact/hooks";
import { NoteForm, WaterForm } from "./forms";
import type { Draft } from "./model";
import { t } from "./text";

interface Props {
  map?: L.Map;
  draft?: Draft;
  clicked?: Position;
  edit: (draft?: Draft) => void;
}

function titleOf(draft?: Draft): string {
  if (!draft) return t("editor");
  if (draft.of === "water") return t(draft.source ? "water.edit" : "water.add");
  return t(draft.note ? "notes.edit" : "notes.add");
}

export function Editor({ map, draft, clicked, edit }: Props) {
  const heading = useRef<HTMLHeadingElement>(null);
  const wasOpened = useRef(false);
  useLayoutEffect(() => {
    wasOpened.current ||= !!draft;
    if (wasOpened.current) heading.current?.focus();
  }, [draft]);
  function onDone() {
    edit(undefined);
    changed("roster");
  }
  const placing = { map, clicked, onDone };
  return (
    <section class="card stack tight places-editor">
      <h2 ref={heading} tabIndex={-1}>
        {titleOf(draft)}
      </h2>
      {draft?.of === "water" && (
        <WaterForm key={draft.source?.id} source={draft.source} {...placing} />
      )}
      {draft?.of === "note" && <NoteForm key={draft.note?.id} note={draft.note} {...placing} />}
      {!draft && (
        <div class="row">
          <button type="button" onClick={() => edit({ of: "water" })}>
            {t("water.add")}
          </button>
          <button type="button" onClick={() => edit({ of: "note" })}>
            {t("notes.add")}
          </button>
        </div>
      )}
    </section>
  );
}

export function EditButton({ name, edit }: { name: string; edit: () => void }) {
  return (
    <button type="button" class="small" aria-label={`${t("editor.edit")}: ${name}`} onClick={edit}>
      {t("editor.edit")}
    </button>
  );
}
