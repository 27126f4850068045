// The face that a plane of constant Y cuts from a closed mesh. The graphics library clips the rest.

/** Where the triangles cross the plane: segments, each two points [x, z] with the lesser x first. */
function sectionOutline(vertices, triangles, y) {
  const segments = [];
  const isBeyond = (vertex) => vertices[3 * vertex + 1] > y;
  for (let first = 0; first < triangles.length; first += 3) {
    const crossings = [];
    for (let side = 0; side < 3; side++) {
      const ends = [triangles[first + side], triangles[first + ((side + 1) % 3)]];
      if (isBeyond(ends[0]) === isBeyond(ends[1])) continue;
      // Always from the near end, so that the two triangles of a side find exactly the same point.
      const [near, far] = (isBeyond(ends[0]) ? ends.reverse() : ends).map((n) => vertices.subarray(3 * n, 3 * n + 3));
      const share = (y - near[1]) / (far[1] - near[1]);
      crossings.push([0, 2].map((axis) => near[axis] + share * (far[axis] - near[axis])));
    }
    if (crossings.length) segments.push(crossings.sort((a, b) => a[0] - b[0]));
  }
  return segments;
}

/** Corners [x, z] of triangles that fill an outline, by the even-odd rule, in strips from one x to the next. */
function sectionFill(segments) {
  const stops = [...new Set(segments.flat().map(([x]) => x))].sort((a, b) => a - b);
  const height = ([[x0, z0], [x1, z1]], x) => z0 + ((z1 - z0) * (x - x0)) / (x1 - x0);
  const corners = [];
  for (let index = 1; index < stops.length; index++) {
    const [left, right] = [stops[index - 1], stops[index]];
    const sides = segments
      .filter(([start, end]) => start[0] <= left && end[0] >= right)
      .map((segment) => [[left, height(segment, left)], [right, height(segment, right)]])
      .sort((a, b) => a[0][1] + a[1][1] - b[0][1] - b[1][1]);
    for (let side = 1; side < sides.length; side += 2) {
      const [below, above] = [sides[side - 1], sides[side]];
      corners.push(below[0], below[1], above[1], below[0], above[1], above[0]);
    }
  }
  return corners;
}
