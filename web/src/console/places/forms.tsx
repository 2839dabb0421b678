import { api, unwrap } from "@shared/api/client";
import { Problem } from "@shared/api/problem";
import type { Position } from "@shared/api/types";
import { Radios } from "@shared/forms/choices";
import { Form, type Submit } from "@shared/forms/Form";
import { TextArea, TextField } from "@shared/forms/fields";
import type { Values } from "@shared/forms/values";
import { WaterKindField } from "@shared/surroundings/AddWater";
import {
  atWater,
  NOTE_KINDS,
  type NoteKind,
  type PlaceNote,
  positionAt,
  type WaterKind,
  type WaterSource,
} from "@shared/surroundings/model";
import { usePin } from "@shared/surroundings/pin";
import type * as L from "leaflet";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { degrees } from "./Lookup";
import { atNote, drawReach } from "./notes";
import { t } from "./text";

const RADIUS = { least: 10, usual: 100, most: 2000 };

interface Placing {
  map?: L.Map;
  clicked?: Position;
  onDone: () => void;
}

const positionIn = (values: Values): Position => ({
  latitude: degrees(values, "latitude", 90),
  longitude: degrees(values, "longitude", 180),
});

/** Digits only: "1.000" is a thousand to some, and one to others. */
function radiusIn(text: string): number | undefined {
  const metres = /^\s*\d+\s*$/.test(text) ? Number(text) : 0;
  return metres >= RADIUS.least && metres <= RADIUS.most ? metres : undefined;
}

export function WaterForm({ source, onDone, ...placing }: Placing & { source?: WaterSource }) {
  const save: Submit = async (values, header) => {
    const body = {
      ...positionIn(values),
      kind: values.text("kind") as WaterKind,
      name: values.text("name"),
      address: values.text("address"),
      capacity: values.text("capacity"),
      flow: values.text("flow"),
      notes: values.text("notes"),
    };
    await unwrap(
      source
        ? api.PUT("/v1/water/{water_id}", { ...atWater(source), body })
        : api.POST("/v1/water", { body, params: { header } }),
    );
    onDone();
  };
  return (
    <Form submit={t("editor.save")} onSubmit={save} onCancel={onDone}>
      <PositionFields {...placing} initial={source?.position} />
      <WaterKindField initial={source?.kind} />
      <TextField name="name" label={t("name")} initial={source?.name} />
      <TextField name="address" label={t("address")} initial={source?.address} />
      <div class="pair">
        <TextField
          name="capacity"
          label={t("water.capacity")}
          hint={t("water.units")}
          initial={source?.capacity}
        />
        <TextField name="flow" label={t("water.flow")} initial={source?.flow} />
      </div>
      <TextField name="notes" label={t("water.notes")} initial={source?.notes} />
    </Form>
  );
}

export function NoteForm({ note, onDone, ...placing }: Placing & { note?: PlaceNote }) {
  const [radius, setRadius] = useState<number | undefined>(note?.radius_metres ?? RADIUS.usual);
  const save: Submit = async (values, header) => {
    if (!radius) throw Problem.ofField("radius_metres", t("notes.radius.range", RADIUS));
    const kind = values.text("kind") as NoteKind;
    const body = { ...positionIn(values), kind, text: values.text("text"), radius_metres: radius };
    await unwrap(
      note
        ? api.PUT("/v1/place-notes/{note_id}", { ...atNote(note), body })
        : api.POST("/v1/place-notes", { body, params: { header } }),
    );
    onDone();
  };
  const kinds = NOTE_KINDS.map((value) => ({ value, label: t(`note.${value}`) }));
  return (
    <Form submit={t("editor.save")} onSubmit={save} onCancel={onDone}>
      <PositionFields {...placing} initial={note?.position} radius={radius} />
      <Radios
        name="kind"
        label={t("water.kind")}
        options={kinds}
        initial={note?.kind ?? "hazard"}
      />
      <TextArea
        name="text"
        label={t("notes.text")}
        hint={t("notes.text.hint")}
        initial={note?.text}
        required
      />
      <TextField
        name="radius_metres"
        label={t("notes.radius")}
        initial={radius}
        inputMode="numeric"
        onInput={(text) => setRadius(radiusIn(text))}
        required
      />
    </Form>
  );
}

interface PositionProps extends Omit<Placing, "onDone"> {
  initial?: Position;
  radius?: number;
}

function PositionFields({ map, clicked, initial, radius }: PositionProps) {
  // `round` makes the fields afresh when the map fills them, and leaves them be during typing.
  const [{ latitude, longitude, round }, setChosen] = useState<
    Partial<Position> & { round: number }
  >({ ...initial, round: 0 });
  const place = (at: Position) => setChosen((last) => ({ ...at, round: last.round + 1 }));
  useLayoutEffect(() => clicked && place(clicked), [clicked]);

  const isPlaced = latitude !== undefined && longitude !== undefined;
  const position = isPlaced ? { latitude, longitude } : undefined;
  usePin(map, position, "map-chosen");
  useEffect(
    () => (map && position && radius ? drawReach(map, position, radius) : undefined),
    [map, latitude, longitude, radius],
  );

  const field = (name: keyof Position, value: number | undefined, limit: number) => (
    <TextField
      name={name}
      label={t(name)}
      initial={value?.toFixed(6)}
      onInput={(text) => {
        const typed = Number.parseFloat(text.replace(",", "."));
        setChosen((last) => ({ ...last, [name]: Math.abs(typed) <= limit ? typed : undefined }));
      }}
      required
    />
  );
  return (
    <>
      <p class="muted">{t("editor.place")}</p>
      <div class="pair" key={round}>
        {field("latitude", latitude, 90)}
        {field("longitude", longitude, 180)}
      </div>
      <button type="button" class="small" onClick={() => map && place(positionAt(map.getCenter()))}>
        {t("editor.middle")}
      </button>
    </>
  );
}
