import { bytesPerElement, fromOperation, size } from "@grib/array";
import { checkStorageChunks, storageChunks } from "@grib/array/internal";
import type { Dataset, Variable } from "@grib/cf-encoding";
import { GribError } from "@grib/errors";
import type { ByteSource, ReadOptions } from "@grib/model";
import { type Header, readHeader, type VariableHeader } from "./header";
import { recordLength } from "./types";
import { classicValues } from "./values";

/** Where a variable lies: all of it, or its share of the first record. */
interface Extent {
  readonly variable: VariableHeader;
  readonly isRecord: boolean;
  readonly length: number;
}

function extentOf(variable: VariableHeader, { dimensions }: Header): Extent {
  const sizes = variable.dimensions.map((id) => dimensions[id].size);
  const isRecord = sizes[0] === 0;
  const length = size(sizes.slice(isRecord ? 1 : 0)) * bytesPerElement(variable.dtype);
  return { variable, isRecord, length };
}

/** Where the last of the extents ends. Overlaps would give one variable another's numbers. */
function endOf(extents: readonly Extent[], start: number): number {
  let end = start;
  for (const { variable, length } of extents.toSorted(
    (a, b) => a.variable.begin - b.variable.begin,
  )) {
    if (variable.begin < end) {
      const reason = `the netCDF header is damaged: ${variable.name} overlaps what comes before it`;
      throw new GribError("damaged", reason);
    }
    end = variable.begin + length;
  }
  return end;
}

/** The dataset in a classic, 64-bit offset or CDF-5 file. Only the header is read. */
export async function openClassic(
  source: ByteSource,
  head: Uint8Array,
  options: ReadOptions,
): Promise<Dataset> {
  const header = await readHeader(source, head);
  const extents = header.variables.map((variable) => extentOf(variable, header));
  const inRecords = extents.filter(({ isRecord }) => isRecord);
  const stride = recordLength(inRecords.map(({ length }) => length));
  const fixedEnd = endOf(
    extents.filter(({ isRecord }) => !isRecord),
    header.length,
  );
  const firstRecordEnd = endOf(inRecords, fixedEnd);
  const present = stride && Math.max(0, Math.floor((source.size - firstRecordEnd) / stride) + 1);

  let records = header.records ?? present;
  const end = stride > 0 && records > 0 ? firstRecordEnd + (records - 1) * stride : fixedEnd;
  if (end > source.size) {
    const problem = `the file is truncated: its header describes ${end} bytes, and it has ${source.size}`;
    if (!options.salvage || present === 0) throw new GribError("truncated", problem);
    const message = `${problem}; kept the first ${present} of ${records} records`;
    options.onWarning?.({ code: "truncated", message, file: source.name });
    records = present;
  }

  const dimensions = header.dimensions.map(({ name, size }) =>
    size === 0 ? { name, size: records, unlimited: true } : { name, size },
  );
  const variables = extents.map(({ variable, isRecord }): Variable => {
    const { name, attributes, dtype, char, begin } = variable;
    const axes = variable.dimensions.map((id) => dimensions[id]);
    const shape = axes.map((axis) => axis.size);
    const parameters = { source, begin, recordStride: isRecord ? stride : undefined };
    const layout = { dtype, shape, chunks: storageChunks(shape) };
    checkStorageChunks(shape, layout.chunks);
    const data = fromOperation(classicValues, parameters, layout);
    return {
      name,
      dimensions: axes.map((axis) => axis.name),
      attributes,
      data,
      ...(char && { char }),
    };
  });
  return { name: "", attributes: header.attributes, dimensions, variables };
}
