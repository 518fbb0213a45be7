import type { FieldKernel } from "../fields";

/** What is computed: a part of the gradient or the Laplacian of one field, or something of a vector's two. */
export type Derivative = "east" | "north" | "laplacian" | "divergence" | "vorticity";

/** Makes the kernel of a derivative on a sphere of radius 1. */
export type Scheme = (derivative: Exclude<Derivative, "vorticity">) => FieldKernel;

/** The kernel of a derivative on a sphere of some radius. */
export function kernelOf(scheme: Scheme, derivative: Derivative, radius: number): FieldKernel {
  const kernel = scheme(derivative === "vorticity" ? "divergence" : derivative);
  const scale = derivative === "laplacian" ? radius ** -2 : 1 / radius;
  return (inputs, output) => {
    // Vorticity is the divergence of the vector turned a quarter to the right.
    kernel(
      derivative === "vorticity" ? [inputs[1], inputs[0].map((value) => -value)] : inputs,
      output,
    );
    for (let at = 0; at < output.length; at++) output[at] *= scale;
  };
}
