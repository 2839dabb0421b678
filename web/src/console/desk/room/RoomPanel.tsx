import "../../../room/parts/parts.css";
import "./room.css";
import { Tag } from "@shared/ui/Notice";
import type { Lane, Room } from "../../../room/engine";
import { Lines } from "../../../room/parts/Lines";
import { othersIn } from "../../../room/parts/media";
import { Writer } from "../../../room/parts/Writer";
import { type Demand, isCallForInterpreter } from "../model";
import { inHand } from "../state";
import { joined } from "../words";
import { Controls, DeviceChoice } from "./Controls";
import { Guests } from "./Guests";
import { nameIn, wordsFor } from "./names";
import { Phrases } from "./Phrases";
import { CutText, Flows, Presets } from "./Routing";
import { joinedId } from "./stay";
import { Troubles } from "./Troubles";
import { t } from "./text";
import { Videos } from "./Videos";

export function RoomPanel({ room, demand }: { room: Room; demand: Demand }) {
  const isAgent = !isCallForInterpreter(demand);
  const isGuest = inHand.value?.id !== demand.id;
  const people = room.state.value?.participants ?? [];
  const isByPhone = demand.entrance === "voice" || demand.entrance === "sms";
  const hasCaller = !isByPhone || people.some(({ seat }) => seat === "citizen");
  const hasColleagues = people.filter(({ seat }) => seat !== "citizen").length > 1;
  const leave = () => {
    joinedId.value = null;
  };
  return (
    <section class="card stack tight room" aria-label={t("room")}>
      <div class="spread">
        <div class="row">
          <h2>{t("room")}</h2>
          <Tag tone="danger">● {t("room.recorded")}</Tag>
          <People room={room} />
        </div>
        {isGuest && (
          <button type="button" class="small" onClick={leave}>
            {t("guests.leave")}
          </button>
        )}
      </div>
      <Troubles room={room} />
      {(hasCaller || hasColleagues) && (
        <>
          <Videos room={room} />
          <Controls room={room} isAgent={isAgent} />
          {isAgent && <Presets room={room} />}
          {hasCaller && <LaneBox room={room} lane="shared" />}
          {hasCaller && <Phrases room={room} isAgent={isAgent} />}
          {hasColleagues && <LaneBox room={room} lane="private" />}
          {isAgent && <Flows room={room} />}
          <DeviceChoice room={room} />
        </>
      )}
      {!isGuest && isAgent && <Guests demand={demand} />}
    </section>
  );
}

function People({ room }: { room: Room }) {
  const others = othersIn(room);
  const lacksCaller = room.state.value && !others.some(({ seat }) => seat === "citizen");
  return (
    <ul class="row" aria-label={t("room.people")} aria-live="polite">
      {lacksCaller && <li class="muted">{t("room.noCaller")}</li>}
      {others.map((who) => (
        <li key={who.id}>
          <Tag tone={who.is_connected ? "good" : "warning"}>
            {joined(
              [
                nameIn(room, who.id),
                who.is_connected ? who.is_muted && t("person.muted") : t("person.away"),
              ].map((part) => part || ""),
            )}
          </Tag>
        </li>
      ))}
    </ul>
  );
}

function LaneBox({ room, lane }: { room: Room; lane: Lane }) {
  return (
    <div class={`stack tight lane ${lane}`}>
      <h3>
        {lane === "private" && (
          <svg viewBox="0 0 16 16" aria-hidden="true">
            <path d="M2 7h2V5a4 4 0 0 1 8 0v2h2v8H2zm4 0h4V5a2 2 0 0 0-4 0z" fill-rule="evenodd" />
          </svg>
        )}
        {t(`lane.${lane}`)}
      </h3>
      <Lines room={room} lane={lane} label={t(`lane.${lane}`)} words={wordsFor(room)} />
      {lane === "shared" && <CutText room={room} />}
      <Writer
        room={room}
        lane={lane}
        label={t(`lane.${lane}.write`)}
        hint={t(`lane.${lane}.hint`)}
      />
    </div>
  );
}
