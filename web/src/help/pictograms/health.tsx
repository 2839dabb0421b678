import { Bang, BLUE, Dot, GREY, Line, RED, Shape, WHITE } from "./strokes";

const DROP = "c3 5 6 8 6 11a6 6 0 0 1-12 0c0-3 3-6 6-11z";

export const HEALTH = {
  health: () => (
    <>
      <Shape d="M4 48V18h37v6h10l9 12v12zM44 28v8h11l-6-8z" />
      <Shape d="M7 21h31v23H7z" colour={WHITE} />
      <Line d="M22.5 25v15M16 28.7l13 7.6M16 36.3l13-7.6" width={4.5} colour={BLUE} />
      <Shape d="M42 23v-4a4 4 0 0 1 8 0v4z" colour={RED} />
      <Line d="M46 11V7M53 13l3-3M39 13l-3-3" width={2.5} colour={RED} />
      <Dot x={16} y={51} r={6} />
      <Dot x={48} y={51} r={6} />
    </>
  ),
  "health.unconscious": () => (
    <>
      <Dot x={14} y={42} r={10} />
      <Line d="M8 39l4 4m0-4l-4 4M16 39l4 4m0-4l-4 4" width={1.6} colour={WHITE} />
      <Line d="M30 46h10" width={11} />
      <Line d="M40 48h17v-6" width={6} />
      <Line d="M5 56h54" width={3} colour={GREY} />
      <Line d="M38 8v14" width={6} colour={RED} />
      <Dot x={38} y={31} r={3.3} colour={RED} />
    </>
  ),
  "health.breathing": () => (
    <>
      <Shape
        d="M27 19C15 15 5 34 5 53c0 7 22 0 22-7zM37 19c12-4 22 15 22 34 0 7-22 0-22-7z"
        colour={BLUE}
      />
      <Line d="M32 7v20l-11 9M32 27l11 9" />
      <Line d="M45 6l11 11m0-11L45 17" width={4} colour={RED} />
    </>
  ),
  "health.chest_pain": () => (
    <>
      <Dot x={32} y={12} r={8} />
      <Shape d="M9 60V35q0-12 12-12h22q12 0 12 12v25z" />
      <Shape d="M32 58C8 43 15 27 25 27q4 0 7 4 3-4 7-4c10 0 17 16-7 31z" colour={WHITE} />
      <Shape d="M32 55C12 42 17 29 25 29q4 0 7 5 3-5 7-5c8 0 13 13-7 26z" colour={RED} />
      <Line d="M33 34l-4 7 6 3-3 9" width={2.5} colour={WHITE} />
    </>
  ),
  "health.bleeding": () => (
    <>
      <Line d="M9 22h30" width={13} />
      <Line d="M38 17l7-9M42 16h13M42 21h16M42 26h15M40 30h11" width={4} />
      <Line d="M20 18l7 10" width={5} colour={RED} />
      <Shape d={`M27 31${DROP}M14 41${DROP}M39 42${DROP}`} colour={RED} />
    </>
  ),
  "health.fall": () => (
    <>
      <Line d="M5 36h9v10h10v11h35" width={3.5} colour={GREY} />
      <Dot x={52} y={32} r={6} />
      <Line d="M42 28L30 21" width={9} />
      <Line d="M30 21l-9 6-10-3M30 21l-4-10-9-3M42 27l6-9 8-3M41 29l-1 10 5 7" />
      <Bang x={54} y={48} size={0.5} />
    </>
  ),
  "health.birth": () => (
    <>
      <Dot x={27} y={10} r={6.5} />
      <Shape d="M21 20q6-3 11 1l3 6c17 3 18 21 1 23H17q5-14 4-30z" />
      <Line d="M24 50v8M32 50v8" />
      <Dot x={37} y={38} r={8} colour={WHITE} />
      <Dot x={38} y={35} r={3} colour={RED} />
      <Line d="M34 38q0 5 6 4" width={3.5} colour={RED} />
      <Line d="M50 27l5-4M53 37h6M51 47l5 4" width={3} colour={RED} />
    </>
  ),
};
