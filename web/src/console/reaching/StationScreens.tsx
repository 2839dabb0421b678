import { api, items, unwrap } from "@shared/api/client";
import type { components } from "@shared/api/schema";
import type { Station } from "@shared/api/types";
import { Form, type Submit } from "@shared/forms/Form";
import { TextField } from "@shared/forms/fields";
import { useResource } from "@shared/live/resource";
import { clockTime, dateAndTime } from "@shared/text/time";
import { Loaded } from "@shared/ui/Loaded";
import { Tag } from "@shared/ui/Notice";
import { useState } from "preact/hooks";
import { byId, useRoster } from "../data";
import { serverNow } from "../desk/clock";
import { Copyable } from "../ui/Copyable";
import { Opener, RemoveButton } from "../ui/Opener";
import { Table } from "../ui/Table";
import { Part } from "./Part";
import { StationSelect } from "./StationSelect";
import { t } from "./text";

type Schemas = components["schemas"];

// A screen is noted as seen every five minutes.
const SILENT_AFTER_MS = 12 * 60_000;

const remove = (screen_id: string) =>
  unwrap(api.DELETE("/v1/screens/{screen_id}", { params: { path: { screen_id } } }));

export function StationScreens() {
  const screens = useResource(() => items(api.GET("/v1/screens")), ["roster"]);
  const stations = useRoster("stations").data.value?.stations ?? [];
  const stationsById = byId(stations);
  const add = stations.length > 0 && (
    <Opener label={t("screens.add")} look="">
      {() => <Pairing stations={stations} />}
    </Opener>
  );
  return (
    <Part title={t("screens")} about={t("screens.about")} actions={add}>
      <Loaded resource={screens}>
        {(rows) =>
          rows.length === 0 ? (
            <p>{t("screens.none")}</p>
          ) : (
            <Table
              label={t("screens")}
              rows={rows}
              columns={[
                { title: t("name"), cell: ({ name }) => name },
                { title: t("tests.station"), cell: (it) => stationsById.get(it.station_id)?.name },
                { title: t("screens.seen"), cell: (it) => <LastSeen at={it.last_seen_at} /> },
                {
                  title: t("actions"),
                  cell: ({ id, name }) => (
                    <RemoveButton
                      name={name}
                      effect={t("screens.remove")}
                      remove={() => remove(id)}
                    />
                  ),
                },
              ]}
            />
          )
        }
      </Loaded>
    </Part>
  );
}

function LastSeen({ at }: { at: string | null }) {
  if (!at) return <Tag>{t("screens.waiting")}</Tag>;
  const isSilent = serverNow.value - Date.parse(at) > SILENT_AFTER_MS;
  return (
    <>
      {dateAndTime(at)} {isSilent && <Tag tone="danger">{t("screens.silent")}</Tag>}
    </>
  );
}

function Pairing({ stations }: { stations: Station[] }) {
  const [pairing, setPairing] = useState<Schemas["ScreenPairingOut"]>();
  const make: Submit = async (values, header) => {
    const body = { station_id: values.text("station_id"), name: values.text("name") };
    setPairing(await unwrap(api.POST("/v1/screens", { params: { header }, body })));
  };
  if (pairing) {
    const { url, code, screen } = pairing;
    const time = screen.code_expires_at ? clockTime(screen.code_expires_at) : "";
    return (
      <>
        <p>{t("screens.how", { address: url.replace(/#.*/, ""), time })}</p>
        <p class="pairing-code quoted">{code}</p>
        <Copyable label={t("screens.link")} text={url} />
      </>
    );
  }
  return (
    <Form submit={t("screens.make")} onSubmit={make}>
      <StationSelect stations={stations} />
      <TextField name="name" label={t("name")} hint={t("screens.name.hint")} required />
    </Form>
  );
}
