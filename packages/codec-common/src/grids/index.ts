export type { GridOutline, GridToStore, StoredGrid } from "./stored-grid";
