export * from "./traces";
export * from "./dioxins";
export * from "./sccp";
