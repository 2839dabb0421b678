import { api, unwrap } from "@shared/api/client";
import type { Position, Station } from "@shared/api/types";
import { useResource } from "@shared/live/resource";
import { STREET_ZOOM } from "@shared/map/baseMap";
import { point } from "@shared/map/geometry";
import { route } from "@shared/route";
import { fetchWater, type WaterSource } from "@shared/surroundings/model";
import { Loaded } from "@shared/ui/Loaded";
import * as L from "leaflet";
import { useEffect, useMemo, useState } from "preact/hooks";
import { useRoster } from "../data";
import { StreetPlan } from "../imports/StreetPlan";
import { BoundarySets } from "./BoundarySets";
import { Editor } from "./Editor";
import { useNotesInView, useWaterInView } from "./inView";
import { Lists } from "./Lists";
import { Lookup } from "./Lookup";
import { type BoundarySet, type Draft, extentOf, fetchOutlines, type Jurisdictions } from "./model";
import { PlacesMap } from "./PlacesMap";
import "./places.css";

/** `#/map/water`, `#/map/notes` and `#/map/areas` open on those. */
export function Places() {
  const roster = useRoster("stations");
  const known = useResource(async () => {
    const [own, water] = await Promise.all([unwrap(api.GET("/v1/jurisdictions")), fetchWater(1)]);
    return { own, someWater: water.items[0] };
  }, ["roster"]);
  return (
    <Loaded resource={known}>
      {(data) => (
        <Loaded resource={roster}>
          {({ stations }) => <Desk {...data} stations={stations} />}
        </Loaded>
      )}
    </Loaded>
  );
}

interface Props {
  own: Jurisdictions;
  stations: Station[];
  /** Any one of them, which shows that there are some and roughly where. */
  someWater?: WaterSource;
}

const newest = (sets: BoundarySet[]) =>
  [...sets].sort((one, other) => other.imported_at.localeCompare(one.imported_at))[0];

function Desk({ own, stations, someWater }: Props) {
  const [map, setMap] = useState<L.Map>();
  const [setId, setSetId] = useState<string>();
  const [asked, setAsked] = useState<Position>();
  const [draft, setDraft] = useState<Draft>();
  const [clicked, setClicked] = useState<Position>();
  const set = own.sets.find(({ id }) => id === setId) ?? newest(own.sets);
  const outlines = useResource(
    async () => (set ? fetchOutlines(set) : null),
    [],
    `${set?.id} ${set?.imported_at}`,
  );
  const placed = useMemo(
    () =>
      stations.flatMap(({ position, ...station }) => (position ? { ...station, position } : [])),
    [stations],
  );

  function frame(place: L.LatLngBounds | Position) {
    const bounds = "latitude" in place ? L.latLngBounds([point(place)]) : place;
    map?.fitBounds(bounds, { padding: [24, 24], maxZoom: STREET_ZOOM + 1, animate: false });
  }
  function show(place: L.LatLngBounds | Position) {
    frame(place);
    map?.getContainer().scrollIntoView({ block: "nearest" });
  }
  useEffect(() => {
    const water = someWater?.position;
    const homes = placed.length
      ? L.latLngBounds(placed.map((s) => point(s.position))).pad(0.1)
      : water;
    const first = (route.value[1] === "water" && water) || (set ? extentOf(set) : homes);
    if (first) frame(first);
  }, [map]);
  const water = useWaterInView(map);
  const notes = useNotesInView(map);
  function edit(next?: Draft) {
    setDraft(next);
    setClicked(undefined);
  }

  return (
    <div class="places">
      <PlacesMap
        map={map}
        onMap={setMap}
        outlines={outlines}
        stations={placed}
        water={water.data.value}
        notes={notes.data.value}
        asked={draft ? undefined : asked}
        onClick={draft ? setClicked : setAsked}
      />
      <div class="stack places-side">
        <Editor map={map} draft={draft} clicked={clicked} edit={edit} />
        {!draft && (
          <Lookup
            asked={asked}
            revision={JSON.stringify(own)}
            onAsk={(position) => {
              setAsked(position);
              if (!map?.getBounds().contains(point(position)))
                map?.panTo(point(position), { animate: false });
            }}
            centre={(position) => map?.panTo(point(position), { animate: false })}
          />
        )}
        <BoundarySets
          own={own}
          shown={set}
          onShow={(chosen) => {
            setSetId(chosen.id);
            show(extentOf(chosen));
          }}
        />
        <StreetPlan onShow={show} />
      </div>
      <Lists
        water={water}
        notes={notes}
        someWater={someWater}
        stations={placed}
        unplaced={stations.length - placed.length}
        outlines={outlines}
        show={show}
        edit={edit}
      />
    </div>
  );
}
