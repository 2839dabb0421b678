import { STREET_ZOOM } from "@shared/map/baseMap";
import { type Dot, drawDots, PAINT } from "@shared/map/dots";
import { point } from "@shared/map/geometry";
import { writeLabels } from "@shared/map/labels";
import { MapFigure } from "@shared/map/MapFigure";
import * as L from "leaflet";
import { useEffect, useState } from "preact/hooks";
import { t as consoleText } from "../text";
import { Table } from "../ui/Table";
import type { Import, Kind } from "./model";
import { figure, t } from "./text";

type SampleRecord = Import["sample"][number];

const FIRST_FEW = 5;
const LEADING = ["row", "name"];
const PAINTS: Partial<Record<Kind, string>> = { water: PAINT.water, jurisdictions: PAINT.area };

function written(field: string, value: SampleRecord[string] | undefined): string {
  if (Array.isArray(value)) {
    const name = (each: string) =>
      field === "roles" ? consoleText.orElse(`role.${each}`, each) : each;
    return value.map(name).join(", ");
  }
  if (typeof value !== "number" || field === "row") return String(value ?? "");
  return field === "latitude" || field === "longitude" ? value.toFixed(5) : figure(value);
}

const dotsOf = (sample: SampleRecord[]): Dot[] =>
  sample.flatMap(({ name, reference, row, latitude, longitude }) =>
    typeof latitude === "number" && typeof longitude === "number"
      ? {
          name: String(name || reference || `${t("field.row")} ${row}`),
          position: { latitude, longitude },
        }
      : [],
  );

export function Sample({ upload: { sample, kind } }: { upload: Import }) {
  const [isWhole, setWhole] = useState(false);
  const fields = [...new Set([...LEADING, ...sample.flatMap(Object.keys)])].filter((field) =>
    sample.some((record) => written(field, record[field])),
  );
  const rows = sample.map((record, index) => ({ id: String(index), record }));
  const dots = dotsOf(sample);
  return (
    <section class="stack tight">
      <h3>{t("sample")}</h3>
      <Table
        label={t("sample")}
        rows={isWhole ? rows : rows.slice(0, FIRST_FEW)}
        columns={fields.map((field) => ({
          title: t.orElse(`sample.${field}`, t.orElse(`field.${field}`, field)),
          cell: ({ record }: (typeof rows)[number]) => written(field, record[field]),
        }))}
      />
      {rows.length > FIRST_FEW && (
        <p>
          <button type="button" class="small" onClick={() => setWhole(!isWhole)}>
            {t("sample.show", { count: isWhole ? FIRST_FEW : rows.length })}
          </button>
        </p>
      )}
      {dots.length > 0 && <SampleMap dots={dots} kind={kind} />}
    </section>
  );
}

function SampleMap({ dots, kind }: { dots: Dot[]; kind: Kind }) {
  const paint = PAINTS[kind] ?? PAINT.station;
  const [map, setMap] = useState<L.Map>();
  useEffect(() => {
    if (!map) return;
    const labels = dots.map(({ name, position }) => ({ text: name, at: point(position) }));
    const bounds = L.latLngBounds(labels.map(({ at }) => at));
    map.fitBounds(bounds, { padding: [40, 40], maxZoom: STREET_ZOOM, animate: false });
    const erasers = [drawDots(map, dots, paint, 6), writeLabels(map, labels)];
    return () => {
      for (const erase of erasers) erase();
    };
  }, [map, JSON.stringify(dots)]);
  return (
    <MapFigure label={t("sample.map")} onMap={setMap} showsWater={false}>
      <span>{t(kind === "streets" ? "streets.sample" : "sample.check")}</span>
    </MapFigure>
  );
}
