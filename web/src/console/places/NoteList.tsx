import { api, unwrap } from "@shared/api/client";
import type { Position } from "@shared/api/types";
import type { PlaceNote } from "@shared/surroundings/model";
import { MapSymbol, NOTE_LOOKS } from "@shared/surroundings/symbols";
import { dateAndTime } from "@shared/text/time";
import { Loaded } from "@shared/ui/Loaded";
import { Filtered } from "../ui/Filtered";
import { RemoveButton } from "../ui/Opener";
import { Table } from "../ui/Table";
import { ShowButton } from "./BoundarySets";
import { EditButton } from "./Editor";
import type { NotesInView } from "./inView";
import type { Draft } from "./model";
import { atNote, openingOf } from "./notes";
import { figure, t } from "./text";

interface Props {
  notes: NotesInView;
  show: (position: Position) => void;
  edit: (draft: Draft) => void;
}

export function NoteList({ notes, show, edit }: Props) {
  const actions = (note: PlaceNote) => (
    <div class="row actions">
      <ShowButton name={openingOf(note)} show={() => show(note.position)} />
      <EditButton name={openingOf(note)} edit={() => edit({ of: "note", note })} />
      <RemoveButton
        name={openingOf(note)}
        effect={t("notes.remove")}
        remove={() => unwrap(api.DELETE("/v1/place-notes/{note_id}", atNote(note)))}
      />
    </div>
  );
  return (
    <Loaded resource={notes}>
      {(page) => (
        <Filtered
          rows={page?.items ?? []}
          textOf={({ kind, text }) => `${t(`note.${kind}`)} ${text}`}
          empty={t("notes.noneInView")}
          action={null}
        >
          {(rows) => (
            <Table
              label={t("list.notes")}
              rows={rows}
              columns={[
                { title: t("water.kind"), cell: kindOf },
                { title: t("notes.text"), cell: textOf },
                { title: t("notes.radius"), cell: (note) => figure(note.radius_metres) },
                { title: t("actions"), cell: actions },
              ]}
            />
          )}
        </Filtered>
      )}
    </Loaded>
  );
}

const kindOf = ({ kind }: PlaceNote) => (
  <>
    <MapSymbol look={NOTE_LOOKS[kind]} /> {t(`note.${kind}`)}
  </>
);

const textOf = ({ text, written_by, written_at }: PlaceNote) => (
  <>
    <p class="prose">{text}</p>
    <small class="muted">
      {dateAndTime(written_at)} · {written_by}
    </small>
  </>
);
