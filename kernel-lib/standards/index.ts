export * from "./iso-12010";
