/** What the map shows, in words. */

import type { Position, Station } from "@shared/api/types";
import type { Resource } from "@shared/live/resource";
import { coordinates } from "@shared/map/geometry";
import { route } from "@shared/route";
import { hasRole, MANAGERS } from "@shared/session";
import type { WaterSource } from "@shared/surroundings/model";
import { Loaded } from "@shared/ui/Loaded";
import type { LatLngBounds } from "leaflet";
import { useMemo, useState } from "preact/hooks";
import { Filtered } from "../ui/Filtered";
import { Table } from "../ui/Table";
import { extentOfArea } from "./areas";
import { ShowButton } from "./BoundarySets";
import type { NotesInView, WaterInView } from "./inView";
import type { Area, Draft, Outlines } from "./model";
import { NoteList } from "./NoteList";
import { figure, t } from "./text";
import { WaterList } from "./WaterList";

const LISTS = ["water", "notes", "stations", "areas"] as const;

interface Props {
  water: WaterInView;
  notes: NotesInView;
  someWater?: WaterSource;
  stations: (Station & { position: Position })[];
  /** How many stations have no coordinates. */
  unplaced: number;
  outlines: Resource<Outlines | null>;
  show: (place: LatLngBounds | Position) => void;
  edit: (draft: Draft) => void;
}

export function Lists(props: Props) {
  const { water, notes, someWater, outlines, show, edit } = props;
  const [list, setList] = useState(LISTS.find((each) => each === route.value[1]) ?? "water");
  return (
    <section class="stack tight places-lists">
      <h2 class="unseen">{t(`list.${list}`)}</h2>
      <div class="row list-choice">
        {LISTS.map((each) => (
          <button
            key={each}
            type="button"
            aria-pressed={each === list}
            onClick={() => setList(each)}
          >
            {t(`list.${each}`)}
          </button>
        ))}
      </div>
      {list === "water" && (
        <WaterList water={water} someWater={someWater} show={show} edit={edit} />
      )}
      {list === "notes" && <NoteList notes={notes} show={show} edit={edit} />}
      {list === "stations" && <StationList {...props} />}
      {list === "areas" && (
        <Loaded resource={outlines}>
          {(drawn) => <AreaList areas={drawn?.areas} show={show} />}
        </Loaded>
      )}
    </section>
  );
}

function StationList({ stations, unplaced, show }: Props) {
  return (
    <>
      <Filtered
        rows={stations}
        textOf={({ name, address }) => `${name} ${address}`}
        empty={t("stations.none")}
        action={hasRole(MANAGERS) && <a href="#/import/stations">{t("stations.import")}</a>}
      >
        {(rows) => (
          <Table
            label={t("list.stations")}
            rows={rows}
            columns={[
              { title: t("name"), cell: ({ name }) => name },
              { title: t("address"), cell: ({ address }) => address },
              { title: t("position"), cell: ({ position }) => coordinates(position) },
              {
                title: t("actions"),
                cell: ({ name, position }) => (
                  <ShowButton name={name} show={() => show(position)} />
                ),
              },
            ]}
          />
        )}
      </Filtered>
      {unplaced > 0 && <p class="muted">{t("stations.unplaced", { count: unplaced })}</p>}
    </>
  );
}

function AreaList({ areas, show }: { areas?: Area[]; show: Props["show"] }) {
  const rows = useMemo(() => {
    const { compare } = new Intl.Collator();
    const numbered = areas?.map((area, index) => ({ ...area, id: String(index) })) ?? [];
    return numbered.sort((one, other) => compare(one.name, other.name));
  }, [areas]);
  return (
    <Filtered
      rows={rows}
      textOf={({ name, code }) => `${name} ${code ?? ""}`}
      empty={t("sets.none")}
      action={null}
    >
      {(shown) => (
        <Table
          label={t("list.areas")}
          rows={shown}
          columns={[
            { title: t("name"), cell: ({ name }) => name },
            shown.some(({ code }) => code) && { title: t("code"), cell: ({ code }) => code },
            { title: t("size"), cell: ({ area_km2 }) => `${figure(area_km2)} km²` },
            {
              title: t("actions"),
              cell: (area) => <ShowButton name={area.name} show={() => show(extentOfArea(area))} />,
            },
          ]}
        />
      )}
    </Filtered>
  );
}
