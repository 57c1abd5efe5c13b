export { eigh, type TiledEigh, type TiledEighOptions } from "@supertile/algorithms/spectral/eigh";
export { applyRotations, type RotationOptions } from "@supertile/algorithms/spectral/rotations";
export { svd, type TiledSvd, type TiledSvdOptions } from "@supertile/algorithms/spectral/svd";
