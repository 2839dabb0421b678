import { api, unwrap } from "@shared/api/client";
import { Problem } from "@shared/api/problem";
import type { Position } from "@shared/api/types";
import { Form } from "@shared/forms/Form";
import { TextField } from "@shared/forms/fields";
import type { Values } from "@shared/forms/values";
import { useResource } from "@shared/live/resource";
import { coordinates } from "@shared/map/geometry";
import { Loaded } from "@shared/ui/Loaded";
import { figure, t } from "./text";

interface Props {
  asked?: Position;
  /** Changes with whatever may change the answer. */
  revision: string;
  onAsk: (position: Position) => void;
  centre: (position: Position) => void;
}

export function degrees(values: Values, name: string, limit: number): number {
  const value = values.number(name) ?? 0;
  if (Math.abs(value) > limit) throw Problem.ofField(name, t("lookup.range", { limit }));
  return value;
}

export function Lookup({ asked, revision, onAsk, centre }: Props) {
  const ask = async (values: Values) =>
    onAsk({
      latitude: degrees(values, "latitude", 90),
      longitude: degrees(values, "longitude", 180),
    });
  return (
    <section class="card stack tight">
      <h2>{t("lookup")}</h2>
      <p class="muted">{t("lookup.hint")}</p>
      <Form submit={t("lookup.ask")} onSubmit={ask}>
        <div class="pair">
          <TextField name="latitude" label={t("latitude")} required />
          <TextField name="longitude" label={t("longitude")} required />
        </div>
      </Form>
      <div aria-live="polite">
        {asked && <Answer asked={asked} revision={revision} centre={centre} />}
      </div>
    </section>
  );
}

function Answer({ asked, revision, centre }: Omit<Props, "onAsk"> & { asked: Position }) {
  const answer = useResource(
    () => unwrap(api.POST("/v1/lookup", { body: asked })),
    [],
    JSON.stringify([asked, revision]),
  );
  return (
    <Loaded resource={answer}>
      {({ jurisdiction, organisation, code, metres_outside }) => (
        <div class="quoted lookup-answer">
          <strong>{jurisdiction ?? t("lookup.nobody")}</strong>
          {organisation && <p>{[organisation, code].filter(Boolean).join(" · ")}</p>}
          {metres_outside > 0 && <p>{t("lookup.outside", { metres: figure(metres_outside) })}</p>}
          <div class="spread">
            <span class="muted">{coordinates(asked)}</span>
            <button type="button" class="small" onClick={() => centre(asked)}>
              {t("lookup.centre")}
            </button>
          </div>
        </div>
      )}
    </Loaded>
  );
}
