import type { Driver } from '../acoustics/drivers/driver.ts';
import { commonDatum, measuredDriver, type CurveSet } from '../acoustics/drivers/measured.ts';
import { pistonDriver } from '../acoustics/drivers/piston.ts';
import { ResponseCurve, type MeasuredResponse } from '../acoustics/drivers/response-curve.ts';
import { driverFiles } from '../design/files.ts';
import { placeLoudspeakers, type Placement } from '../design/placement.ts';
import { driverModel } from '../design/rules.ts';
import type { Design, DriverSpec } from '../design/schema.ts';
import {
  angleInName,
  anglesFromNames,
  checkHorizontal,
  namedVertical,
  setsInNames,
} from '../formats/frd-angles.ts';
import type { FrdFile } from '../formats/frd.ts';
import { baseName, formatDegrees, formatList } from '../numeric/format.ts';
import { InputError } from '../numeric/input-error.ts';

type ResponseOf = (path: string) => Promise<FrdFile>;

export interface AngledResponse {
  file: string;
  /** In degrees. */
  angle: number;
  response: MeasuredResponse;
}

/** An off-axis set: one file that holds every angle, or a file for each, with the angles given or else in their names. */
export async function offAxisResponses(
  { offAxis: files = [], angles }: DriverSpec,
  responseOf: ResponseOf,
): Promise<AngledResponse[]> {
  const read = await Promise.all(files.map(responseOf));
  const whole = read.findIndex(({ polar }) => polar);
  const polar = read[whole]?.polar;
  if (!polar) {
    const given = angles ?? anglesFromNames(files);
    return files.map((file, i) => ({ file, angle: given[i], response: read[i] }));
  }
  const named = namedVertical(files);
  checkHorizontal(
    files,
    read.map((own, i) => named[i] || own.polar?.vertical === true),
  );
  if (files.length > 1 || angles)
    throw new InputError(`${files[whole]}: it holds a whole off-axis set with its angles, so give it alone.`);
  return polar.curves.map((response, i) => ({ file: files[0], angle: polar.angles[i], response }));
}

/** A warning for each set whose angles are read from names that do not clearly give any. */
function guessedAngles({ ways, loudspeakers }: Design): string[] {
  return (ways ?? loudspeakers ?? []).flatMap(({ driver: { offAxis = [], angles } = {} }) => {
    if (angles || offAxis.length < 2 || setsInNames(offAxis).at(0)?.files.length === offAxis.length)
      return [];
    const guesses = anglesFromNames(offAxis).map(
      (angle, i) => `${baseName(offAxis[i])} at ${formatDegrees(angle)}`,
    );
    return `These are taken as one driver, by a guess from their names: ${formatList(guesses)}. If that is right, list the angles in the driver's "angles".`;
  });
}

/** A lone file stands for the response on the axis, whatever its name says. */
function offAxisAlone(path: string): string[] {
  const [vertical] = namedVertical([path]);
  const angle = angleInName(path);
  if (!angle) return [];
  return [
    `${baseName(path)} is taken as the response on the axis, but by its name it was measured ${formatDegrees(angle)} off it${vertical ? ', vertically' : ''}. Give the measurement at 0°.`,
  ];
}

/** What was guessed from the names of the drivers' files. */
export function nameWarnings(design: Design): string[] {
  const alone = (design.ways ?? design.loudspeakers ?? []).flatMap(({ driver }) =>
    driver && !driver.offAxis ? driverFiles(driver) : [],
  );
  return [...[...new Set(alone)].flatMap(offAxisAlone), ...guessedAngles(design)];
}

/** The loader keeps each response, and so its curve and what that has worked out. */
const curves = new WeakMap<MeasuredResponse, ResponseCurve>();

function curveOf(file: string, response: MeasuredResponse): ResponseCurve {
  const curve = curves.get(response) ?? new ResponseCurve(file, response);
  curves.set(response, curve);
  return curve;
}

async function curveSet(
  { driver = {}, role }: Placement,
  responseOf: ResponseOf,
): Promise<CurveSet | undefined> {
  if (driver.offAxis) {
    const set = await offAxisResponses(driver, responseOf);
    return {
      angles: set.map(({ angle }) => angle),
      curves: set.map(({ file, response }) => curveOf(file, response)),
    };
  }
  const path = driver.file ?? (role === 'left' ? driver.left : driver.right);
  return path === undefined ? undefined : { curves: [curveOf(path, await responseOf(path))] };
}

/** In output order; undefined for an ideal source. */
export async function loadDrivers(design: Design, responseOf: ResponseOf): Promise<(Driver | undefined)[]> {
  const placed = placeLoudspeakers(design);
  const sets = await Promise.all(placed.map((placement) => curveSet(placement, responseOf)));
  const datum = commonDatum(sets.filter((set) => set !== undefined));
  const drivers: (Driver | undefined)[] = [];
  placed.forEach(({ driver = {} }, m) => {
    const set = sets[m];
    // The loudspeakers of a way share one driver, and so what it has worked out.
    if (m > 0 && driver === placed[m - 1].driver && !driver.left) drivers.push(drivers[m - 1]);
    else if (set) drivers.push(measuredDriver(set, datum, driver.baffleWidth));
    else drivers.push(driverModel(driver) === 'piston' ? pistonDriver(driver) : undefined);
  });
  return drivers;
}
