import type { VNode } from "preact";
import { HEALTH } from "../../help/pictograms/health";
import {
  Bang,
  BLUE,
  Dot,
  Flame,
  GREEN,
  GREY,
  House,
  INK,
  Line,
  Plate,
  Question,
  RED,
  Shape,
  WHITE,
} from "../../help/pictograms/strokes";
import type { Phrase } from "./kinds";

/** Placed by the middle of the feet. */
const Person = ({
  x,
  y = 58,
  size = 1,
  colour = INK,
}: {
  x: number;
  y?: number;
  size?: number;
  colour?: string;
}) => (
  <g transform={`translate(${x} ${y}) scale(${size})`}>
    <Dot x={0} y={-45} r={6.5} colour={colour} />
    <Shape d="M-10-16v-14q0-6 6-6h8q6 0 6 6v14H7V0H1v-16h-2V0h-6v-16z" colour={colour} />
  </g>
);

const Yes = () => (
  <>
    <Dot x={32} y={32} r={27} colour={GREEN} />
    <Line d="M18 33l10 10 18-21" width={7} colour={WHITE} />
  </>
);

const No = () => (
  <>
    <Dot x={32} y={32} r={27} colour={RED} />
    <Line d="M21 21l22 22m0-22L21 43" width={7} colour={WHITE} />
  </>
);

const DRAWINGS: Record<Phrase, () => VNode> = {
  "ask.safe": () => (
    <>
      <Shape d="M32 4l24 8v18c0 15-10 25-24 31C18 55 8 45 8 30V12z" colour={GREEN} />
      <Person x={32} y={51} size={0.72} colour={WHITE} />
    </>
  ),
  "ask.hurt": () => (
    <>
      <Person x={24} />
      <Line d="M16 26l16 10" width={4} colour={WHITE} />
      <Bang x={47} y={29} size={1.1} />
    </>
  ),
  "ask.awake": () => (
    <>
      <Line d="M6 36q26-28 52 0-26 26-52 0zM32 15V7M17 19l-4-7M47 19l4-7" width={4} />
      <Dot x={32} y={35} r={10} colour={BLUE} />
      <Dot x={32} y={35} r={4.5} />
    </>
  ),
  "ask.breathing": () => (
    <>
      <Shape
        d="M27 19C15 15 5 34 5 53c0 7 22 0 22-7zM37 19c12-4 22 15 22 34 0 7-22 0-22-7z"
        colour={BLUE}
      />
      <Line d="M32 7v20l-11 9M32 27l11 9" />
    </>
  ),
  "ask.bleeding": HEALTH["health.bleeding"],
  "ask.fire": () => <Flame x={32} y={59} />,
  "ask.alone": () => (
    <>
      <Person x={32} />
      <Question x={11} y={34} size={0.8} />
      <Question x={53} y={34} size={0.8} />
    </>
  ),
  "ask.place": () => (
    <>
      <Line d="M12 58h40" width={3} colour={GREY} />
      <Shape d="M32 57C19 40 14 33 14 23a18 18 0 0 1 36 0c0 10-5 17-18 34z" colour={RED} />
      <Dot x={32} y={23} r={7} colour={WHITE} />
    </>
  ),
  "ask.how_many": () => (
    <>
      {[13, 32, 51].map((x) => (
        <Person key={x} x={x} y={61} size={0.6} />
      ))}
      <Question x={32} y={16} size={0.75} />
    </>
  ),
  "ask.photo": () => (
    <>
      <Shape d="M5 53V19h14l4-8h18l4 8h14v34z" />
      <Dot x={32} y={35} r={13} colour={WHITE} />
      <Dot x={32} y={35} r={8.5} colour={BLUE} />
    </>
  ),
  "ask.rear_camera": () => (
    <>
      <Shape d="M6 10q0-4 4-4h18q4 0 4 4v44q0 4-4 4H10q-4 0-4-4z" />
      <Dot x={23} y={16} r={5} colour={WHITE} />
      <Shape d="M35 14l25-9v38L35 20z" colour={BLUE} />
    </>
  ),
  "tell.coming": HEALTH.health,
  "tell.stay": () => (
    <>
      <ellipse cx="32" cy="52" rx="23" ry="8" fill="none" stroke={GREEN} stroke-width="4" />
      <Person x={32} y={54} size={0.95} />
    </>
  ),
  "tell.get_out": () => (
    <>
      <House x={22} y={50} size={0.75} />
      <Line d="M39 41h20l-8-9m8 9l-8 9" colour={GREEN} />
    </>
  ),
  "tell.open_door": () => (
    <>
      <Line d="M14 55V7h36v48" width={4} />
      <Shape d="M14 7l24 8v47l-24-7z" colour={BLUE} />
      <Dot x={32} y={38} r={2.5} colour={WHITE} />
    </>
  ),
  "tell.wait": () => (
    <>
      <Shape d="M24 20h16l-8 10zM21 55l11-12 11 12z" colour={BLUE} />
      <Line
        d="M14 7h36M14 57h36M18 7c0 17 6 18 12 25-6 7-12 8-12 25M46 7c0 17-6 18-12 25 6 7 12 8 12 25"
        width={4}
      />
    </>
  ),
  "answer.yes": Yes,
  "answer.no": No,
  "answer.unknown": () => <Question x={32} y={33} size={1.7} />,
  "answer.one": () => <Person x={32} />,
  "answer.two": () => (
    <>
      <Person x={19} />
      <Person x={45} />
    </>
  ),
  "answer.many": () => (
    <>
      {[22, 42].map((x) => (
        <Person key={x} x={x} y={40} size={0.68} colour={GREY} />
      ))}
      {[12, 32, 52].map((x) => (
        <Person key={x} x={x} y={61} size={0.68} />
      ))}
    </>
  ),
  "answer.allowed": Yes,
  "answer.refused": No,
  "answer.not_understood": () => (
    <>
      <Line d="M25 20a19 19 0 1 0 .1 0M17 49q4-4 8-1t8-1" width={3.5} />
      <Dot x={18} y={36} r={2.7} />
      <Dot x={32} y={36} r={2.7} />
      <Question x={52} y={19} size={0.85} />
    </>
  ),
};

/** 64 pixels square until `.pictogram` is given a size. Screen readers skip it. */
export function PhrasePictogram({ phrase }: { phrase: string }) {
  const Drawing = DRAWINGS[phrase as Phrase] ?? DRAWINGS["answer.unknown"];
  return (
    <Plate>
      <Drawing />
    </Plate>
  );
}
