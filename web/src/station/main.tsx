import "@shared/styles/index.css";
import "./station.css";
import { render } from "preact";
import { screenToken } from "./board";
import { Pairing, pairByLink } from "./Pairing";
import { Wall } from "./Wall";

function Screen() {
  return screenToken.value ? <Wall key={screenToken.value} /> : <Pairing />;
}

pairByLink();
render(<Screen />, document.body);
