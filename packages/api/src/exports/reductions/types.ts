export type { BidiagonalVariant, HessenbergVariant, TridiagonalVariant } from "@supertile/algorithms/reductions/index";
export type {
  BidiagonalizeOptions,
  BidiagonalizeResult,
  HessenbergOptions,
  HessenbergResult,
  TridiagonalizeOptions,
  TridiagonalizeResult,
} from "../../functions/reductions.js";
