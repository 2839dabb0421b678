import { Tag } from "@shared/ui/Notice";
import { Clip } from "./Clip";
import { MEDIA, type Medium, nameOf, type Participant } from "./model";
import { type Player, trackOf } from "./player";
import { nextAfter, playingAt } from "./stretches";
import { t } from "./text";

/** One participant, as they were seen and heard at the player's time. */
export function Picture({ player, who }: { player: Player; who: Participant }) {
  const time = player.position.value;
  const isOn = (medium: Medium) => player.isOn(trackOf(who.id, medium));
  const tracks = MEDIA.map((medium) => (isOn(medium) ? player.segments(who.id, medium) : []));
  const [seen, heard] = tracks.map((segments) => playingAt(segments, time));
  const wanted = [seen, heard, ...tracks.map((segments) => nextAfter(segments, time))];
  const clips = new Map(wanted.flatMap((each) => (each ? [[each.file.id, each]] : [])));
  return (
    <figure class="picture" aria-label={nameOf(who)}>
      <div>
        {[...clips].map(([id, segment]) => (
          <Clip
            key={id}
            player={player}
            segment={segment}
            isSeen={id === seen?.file.id}
            isHeard={id === heard?.file.id}
          />
        ))}
        {!seen && (
          <p class={isOn("video") ? "gap" : ""}>
            <span>{t(isOn("video") ? "gap.video" : "off.video")}</span>
          </p>
        )}
      </div>
      <figcaption class="spread">
        <strong>{nameOf(who)}</strong>
        {!isOn("audio") && <Tag>{t("off.audio")}</Tag>}
        {isOn("audio") && !heard && <Tag tone="warning">{t("gap.audio")}</Tag>}
      </figcaption>
    </figure>
  );
}
