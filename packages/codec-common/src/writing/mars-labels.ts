import { marsCode } from "@grib/tables/mars";
import { fromHex } from "../framing/grid-section";
import { numberKey } from "../meaning/header-keys";
import type { HeaderKeys } from "../meaning/header-keys";
import { ENSEMBLE_OF } from "../meaning/streams";
import type { CubeView } from "./cube-view";

/** The keys with which ECMWF's local section starts, in both editions. */
export interface MarsKeys {
  readonly marsClass: number;
  readonly marsType: number;
  readonly marsStream: number;
  readonly experimentVersionNumber: string;
}

/** The types that tell a member's or a statistic's kind, by codes of tables 4.6 and 4.7. */
const MEMBER_TYPES: Readonly<Record<number, string | undefined>> = { 0: "cf", 1: "cf", 3: "pf" };
const DERIVED_TYPES: Readonly<Record<number, string | undefined>> = { 0: "em", 4: "es" };

function codeOf(table: "class" | "stream" | "type", label: string): number {
  return marsCode(table, label) ?? (Number(label) || 0);
}

/** A version that is not text is read as hexadecimal, and is written as the octets that it was. */
function storedVersion(label: string): string {
  const isHex = /^([0-7][0-9a-f]){4}$/.test(label);
  return isHex ? String.fromCharCode(...fromHex(label)) : label.padStart(4, "0").slice(-4);
}

/** What a field's labels depend on besides the cube's codes. */
export interface Labelled {
  readonly qualifiers: HeaderKeys;
  readonly isForecast: boolean;
  /** In place of the cube's own. */
  readonly stream?: string;
}

/** Takes a cube's experiment version, and gives ECMWF's labels for each field. */
export function takeMarsLabels(view: CubeView): (field: number, facts: Labelled) => MarsKeys {
  const versions = view.take("expver");
  const text = (name: string) => view.code(name)?.toString();
  return (field, { qualifiers, isForecast, stream = text("stream") ?? "oper" }) => {
    const isMember = "perturbationNumber" in qualifiers;
    const type =
      MEMBER_TYPES[numberKey(qualifiers, "typeOfEnsembleForecast") ?? -1] ??
      DERIVED_TYPES[numberKey(qualifiers, "derivedForecast") ?? -1] ??
      text("dataType") ??
      "fc";
    // A statistic of several versions names them all, and is as preliminary as the last.
    const version = versions?.text(field) ?? text("experimentVersionNumber") ?? "1";
    return {
      marsClass: codeOf("class", text("class") ?? "0"),
      marsType: codeOf("type", type === "an" && isForecast ? "fc" : type),
      marsStream: codeOf("stream", isMember ? (ENSEMBLE_OF[stream] ?? stream) : stream),
      experimentVersionNumber: storedVersion(version),
    };
  };
}
