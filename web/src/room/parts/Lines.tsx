import { useLayoutEffect, useRef } from "preact/hooks";
import type { Lane, PhraseItem, Room } from "../engine";
import { PhrasePictogram, phraseText } from "../phrases";
import { Photo } from "./Photo";
import { phrasesIn, unanswered } from "./questions";
import { Spoken } from "./Spoken";
import { isOpenLine, type Words } from "./words";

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
  const waiting = unanswered(phrasesIn(items)).map(({ key }) => key);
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
              {words.unanswered && waiting.includes(item.key) && `· ${words.unanswered}`}
            </small>
            {item.kind === "text" && <p dir="auto">{item.text}</p>}
            {item.kind === "phrase" && <SetPhrase item={item} words={words} />}
            {item.kind === "photo" && (
              <Photo room={room} uploadId={item.uploadId} name={words.photo} />
            )}
          </li>
        ))}
      </ol>
      <Spoken items={items.filter((each) => !isOwn(each.authorId))} words={words} />
    </>
  );
}

function SetPhrase({ item: { phrase, answers }, words }: { item: PhraseItem; words: Words }) {
  return (
    <p>
      <PhrasePictogram phrase={phrase} />
      <span>
        {answers && <span class="asked">{phraseText(answers.phrase, words.language)} </span>}
        {phraseText(phrase, words.language)}
      </span>
    </p>
  );
}
