import "../parts/parts.css";
import "./citizen.css";
import { useEffect, useMemo } from "preact/hooks";
import { api, unwrap } from "../../help/api";
import type { Call } from "../../help/call/call";
import { profile } from "../../help/profile/profile";
import { language } from "../../help/text";
import { type Room, RoomSession, type Schemas } from "../engine";
import { Lines } from "../parts/Lines";
import { mediaFor } from "../parts/media";
import { Writer } from "../parts/Writer";
import type { Words } from "../parts/words";
import { Devices } from "./Devices";
import { Prompt } from "./Prompt";
import { Troubles } from "./Troubles";
import { t } from "./text";
import { useNudge } from "./useNudge";
import { usePhoto } from "./usePhoto";
import { Videos } from "./Videos";

const enter = (body: Schemas["EnterIn"]) => unwrap(api.POST("/v1/help/room", { body }));

function wordsFor(room: Room): Words {
  const people = room.state.value?.participants ?? [];
  const nameOf = (id: string) => {
    const seat = people.find((each) => each.id === id)?.seat ?? "citizen";
    const alike = people.filter((each) => each.seat === seat).map((each) => each.id);
    return alike.length > 1 ? `${t(seat)} ${alike.indexOf(id) + 1}` : t(seat);
  };
  return { language: language.value, nameOf, typing: t("typing"), photo: t("photo") };
}

export function CitizenRoom({ call }: { call: Call }) {
  const room = useMemo(() => new RoomSession({ enter }), []);
  const photo = usePhoto(room);
  const isAnswered = call.state === "answered";
  const words = wordsFor(room);
  useNudge(room);
  useEffect(() => () => void room.leave(), []);
  useEffect(() => {
    const wanted = mediaFor(profile.peek().ways);
    // The centre alone must never be able to turn on someone's camera, as by calling back.
    if (isAnswered && !call.is_call_back && (wanted.audio || wanted.video)) {
      void room.startMedia(wanted);
    }
  }, [isAnswered]);

  return (
    <section class="stack citizen-room" aria-label={t("talk")}>
      <Troubles room={room} />
      <Videos room={room} words={words} />
      <Prompt room={room} choosePhoto={photo.choose} />
      <Lines room={room} lane="shared" label={t("talk")} words={words} />
      <Writer
        room={room}
        lane="shared"
        label={t("write")}
        hint={t(isAnswered ? "write.answered" : "write.queued")}
        send={t("send")}
      />
      {photo.view}
      <p class="recorded small">{t("recorded")}</p>
      {isAnswered && <Devices room={room} choosePhoto={photo.choose} />}
    </section>
  );
}
