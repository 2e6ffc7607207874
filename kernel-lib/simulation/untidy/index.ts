export { makeUntidy, type Untidiness } from "./make-untidy";
export { daysAfter, type Shot } from "./shot";
