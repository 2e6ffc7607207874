export * from "./traces";
export * from "./dioxins";
