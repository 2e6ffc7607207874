export {};
export * from "./traces";
