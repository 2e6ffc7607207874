export { en1948_3 } from "./method";
