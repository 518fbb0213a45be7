import { toFloat64 } from "@grib/array";
import { GribError } from "@grib/errors";
import type { Cube } from "@grib/model";
import { summarySections } from "@grib/model/internal";
import { roundTicks, titles } from "@grib/plot/parts";
import { colouringOf } from "../map/colouring";
import type { Colouring } from "../map/colouring";
import type { Painter } from "../map/painter";
import type { Axis, Description, Frame, FrameRequest, Methods } from "../protocol";
import type { Reading, Series, Slice } from "../protocol";
import { axisOf } from "./axes";
import { formatPlace, formatValue, withUnits } from "./figures";
import { layoutOf } from "./layout";
import type { Layout } from "./layout";
import { running } from "./task";
import type { Task } from "./task";

/** The cube on show. It holds one field at a time. */
export class Subject {
  private readonly axes: readonly Axis[];
  private field?: { readonly key: string; readonly values: Promise<Float64Array> };
  private coloured?: { readonly values: Float64Array; readonly level: string } & Colouring;

  private constructor(
    private readonly stored: Cube,
    private readonly layout: Layout,
  ) {
    const { cube, horizontal } = layout;
    const others = cube.dimensions.filter((name) => !horizontal.includes(name));
    this.axes = others.map((name) => axisOf(cube, name));
  }

  static async of(cube: Cube): Promise<Subject> {
    return new Subject(cube, await layoutOf(cube));
  }

  describe(): Description {
    const { stored, axes } = this;
    const { painter, isDrawable, notices } = this.layout;
    const { units } = titles(stored.with({ coordinates: [], formulas: [] }));
    const sections = summarySections(stored);
    return { units, axes, aspect: painter?.plane.aspect, isDrawable, sections, notices };
  }

  /** The level, period and member of a field. */
  caption({ indices }: Slice): string {
    const { level, period, details } = titles(this.layout.cube.isel(indices));
    return [level, period, ...details].filter(Boolean).join(" · ");
  }

  async frame(request: FrameRequest): Promise<Frame> {
    const { cube } = this.layout;
    const values = await this.valuesOf(request);
    // Times share a scale. Levels, and whatever else there is, may differ by orders of magnitude.
    const level = this.axes.map((axis) => axis.isTime || request.indices[axis.dimension]).join();
    const earlier = request.refit || this.coloured?.level !== level ? undefined : this.coloured;
    this.coloured =
      earlier?.values === values
        ? earlier
        : { ...colouringOf(values, cube, earlier), values, level };
    const { scale, extremes, hasMissing } = this.coloured;
    const { colours, ticks, exceeded } = scale;
    const range = extremes
      ? `${withUnits(extremes[0], "")} to ${withUnits(extremes[1], cube.units)}`
      : "every value is missing";
    return {
      image: await this.painter().paint(values, scale, request),
      legend: { colours, ticks, exceeded, range, missing: hasMissing ? scale.missing : undefined },
    };
  }

  async read(request: Methods["read"][0]): Promise<Reading | undefined> {
    const cell = this.painter().cellAt(request.spot);
    if (cell < 0) return undefined;
    const value = formatValue((await this.valuesOf(request))[cell], this.layout.cube);
    return { cell, value, place: formatPlace(...this.painter().placeOf(cell)) };
  }

  async series({ indices, cell = 0, along }: Methods["series"][0], task: Task): Promise<Series> {
    const { cube, horizontal } = this.layout;
    const fixed = Object.entries(indices).filter(([name]) => name !== along);
    let rest = cell;
    for (const name of horizontal.toReversed()) {
      const length = cube.shape[cube.dimensions.indexOf(name)];
      fixed.push([name, rest % length]);
      rest = Math.floor(rest / length);
    }
    const values = toFloat64(await cube.isel(Object.fromEntries(fixed)).read(running(task)));
    const finite = values.filter(Number.isFinite).sort();
    return {
      values,
      labels: Array.from(values, (value) => formatValue(value, cube)),
      ticks: finite.length > 0 ? roundTicks([finite[0], finite[finite.length - 1]], 4) : [],
    };
  }

  private painter(): Painter {
    if (!this.layout.painter) throw new GribError("not-found", "the variable has no map");
    return this.layout.painter;
  }

  private valuesOf({ indices }: Slice): Promise<Float64Array> {
    const key = JSON.stringify(indices);
    if (this.field?.key !== key) {
      const values = this.layout.cube.isel(indices).read().then(toFloat64);
      this.field = { key, values };
    }
    return this.field.values;
  }
}
