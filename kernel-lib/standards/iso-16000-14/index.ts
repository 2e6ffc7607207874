export { iso16000_14 } from "./method";
