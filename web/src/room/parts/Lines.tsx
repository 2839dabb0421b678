import { useLayoutEffect, useRef } from "preact/hooks";
import type { Lane, Room } from "../engine";
import { PhrasePictogram } from "../phrases";
import { Photo } from "./Photo";
import { Spoken } from "./Spoken";
import { inWords, isOpenLine, type Words } from "./words";

const NEAR_THE_END_PX = 40;

interface Props {
  room: Room;
  lane: Lane;
  label: string;
  words: Words;
}

/** What has been said in one lane. It follows the newest, unless the reader has scrolled back. */
export function Lines({ room, lane, label, words }: Props) {
  const list = useRef<HTMLOListElement>(null);
  const isFollowing = useRef(true);
  const state = room.state.value;
  const items = room.transcript.value[lane];
  // Someone who has not reached the server yet can have only their own words.
  const isOwn = (id: string) => !state || id === state.me;
  const seatOf = (id: string) => state?.participants.find((each) => each.id === id)?.seat ?? "";
  // Open lines come last, so that one that was begun long ago does not grow out of sight.
  const shown = [...items.filter((each) => !isOpenLine(each)), ...items.filter(isOpenLine)];

  useLayoutEffect(() => {
    if (isFollowing.current) list.current?.scrollTo(0, list.current.scrollHeight);
  }, [items]);
  const noteScroll = ({ currentTarget: box }: { currentTarget: HTMLElement }) => {
    isFollowing.current = box.scrollHeight - box.scrollTop - box.clientHeight < NEAR_THE_END_PX;
  };

  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <ol class="room-lines" ref={list} aria-label={label} tabIndex={0} onScroll={noteScroll}>
        {shown.map((item) => (
          <li
            key={item.key}
            class={`${isOwn(item.authorId) ? "own" : `from-${seatOf(item.authorId)}`} ${isOpenLine(item) ? "open" : ""}`}
          >
            <small>
              <strong>{words.nameOf(item.authorId)}</strong> {isOpenLine(item) && words.typing}
            </small>
            {item.kind === "photo" ? (
              <Photo room={room} uploadId={item.uploadId} name={words.photo} />
            ) : (
              <p dir="auto">
                {item.kind === "phrase" && <PhrasePictogram phrase={item.phrase} />}
                {inWords(item, words)}
              </p>
            )}
          </li>
        ))}
      </ol>
      <Spoken items={items.filter((each) => !isOwn(each.authorId))} words={words} />
    </>
  );
}
