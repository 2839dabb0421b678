import type * as L from "leaflet";
import { useEffect, useState } from "preact/hooks";
import { api, unwrap } from "../api/client";
import { Problem } from "../api/problem";
import type { Position } from "../api/types";
import { Radios } from "../forms/choices";
import { Form, type Submit } from "../forms/Form";
import { TextField } from "../forms/fields";
import { changed } from "../live/changes";
import { point } from "../map/geometry";
import { MapFigure } from "../map/MapFigure";
import { positionAt, WATER_KINDS, type WaterKind, wayTo } from "./model";
import { usePin } from "./pin";
import { t } from "./text";

const YARD_ZOOM = 16;
const FIX: PositionOptions = { enableHighAccuracy: true, timeout: 20_000 };

export function WaterKindField({ initial = "hydrant" }: { initial?: WaterKind }) {
  const options = WATER_KINDS.map((value) => ({
    value,
    label: t(value === "other" ? "water.otherKind" : `water.${value}`),
  }));
  return <Radios name="kind" label={t("water.kind")} options={options} initial={initial} />;
}

interface Spot {
  position: Position;
  accuracy?: number;
}

interface Props {
  near: Position;
  onAdded: () => void;
  onCancel: () => void;
}

export function AddWater({ near, onAdded, onCancel }: Props) {
  const [spot, setSpot] = useState<Spot>();
  const save: Submit = async (values, header) => {
    if (!spot) throw Problem.ofField("latitude", t("spot.hint"));
    const kind = values.text("kind") as WaterKind;
    const body = { ...spot.position, kind, name: values.text("name") };
    await unwrap(api.POST("/v1/water", { body, params: { header } }));
    changed("roster");
    onAdded();
  };
  return (
    <Form submit={t("water.save")} onSubmit={save} onCancel={onCancel}>
      <WaterKindField />
      <SpotField near={near} spot={spot} onChoose={setSpot} />
      <TextField name="name" label={t("water.name")} />
    </Form>
  );
}

interface SpotProps {
  near: Position;
  spot?: Spot;
  onChoose: (spot: Spot) => void;
}

function SpotField({ near, spot, onChoose }: SpotProps) {
  const [map, setMap] = useState<L.Map>();
  const [fix, setFix] = useState<"finding" | "failed">();
  usePin(map, near, "map-incident");
  usePin(map, spot?.position, "map-chosen");

  function choose(chosen: Spot) {
    setFix(undefined);
    onChoose(chosen);
  }
  useEffect(() => {
    map?.setView(point(near), YARD_ZOOM, { animate: false });
    map?.on("click", ({ latlng }) => choose({ position: positionAt(latlng) }));
    map?.on("keypress", ({ originalEvent: { key, target } }) => {
      const isOnMap = target === map.getContainer();
      if (key === "Enter" && isOnMap) choose({ position: positionAt(map.getCenter()) });
    });
  }, [map]);

  function locate() {
    setFix("finding");
    navigator.geolocation.getCurrentPosition(
      ({ coords: { latitude, longitude, accuracy } }) => {
        choose({ position: { latitude, longitude }, accuracy });
        if (map?.getContainer().isConnected) map.panTo([latitude, longitude], { animate: false });
      },
      () => setFix("failed"),
      FIX,
    );
  }

  const doubt = spot?.accuracy ? ` (±${Math.round(spot.accuracy)} m)` : "";
  const chosen = spot && t("spot.chosen", { where: wayTo(near, spot.position) + doubt });
  return (
    <div class="stack tight" data-field="latitude" data-label={t("spot")}>
      <button type="button" onClick={locate}>
        {t("spot.mine")}
      </button>
      <MapFigure label={t("spot.map")} onMap={setMap} waterAround={near}>
        <strong aria-live="polite">{fix ? t(`spot.${fix}`) : (chosen ?? t("spot.hint"))}</strong>
      </MapFigure>
    </div>
  );
}
