// A grid that fades with distance. Without a ground collider there are only the lines.
uniform float cell;
uniform float solidity;
uniform vec3 focus;
uniform float reach;
varying vec3 place;

float lines(float size) {
  vec2 at = place.xz / size;
  vec2 width = fwidth(at);
  vec2 away = abs(fract(at - 0.5) - 0.5) / width;
  // Lines that crowd together would shimmer, so they fade.
  return (1.0 - min(min(away.x, away.y), 1.0)) * (1.0 - smoothstep(0.05, 0.3, max(width.x, width.y)));
}

void main() {
  float line = max(0.35 * lines(cell), lines(10.0 * cell));
  float near = 1.0 - smoothstep(0.2 * reach, reach, distance(place.xz, focus.xz));
  vec2 onAxis = 1.0 - min(abs(place.zx) / fwidth(place.zx) / 1.2, 1.0);
  vec3 albedo = vec3(0.03, 0.033, 0.041) + 0.025 * line + onAxis.x * vec3(0.07, 0.0, 0.0) + onAxis.y * vec3(0.0, 0.02, 0.09);
  vec3 lit = shade(albedo, place, vec3(0.0, 1.0, 0.0), vec3(0.0, 1.0, 0.0), 0.0);
  gl_FragColor = vec4(toScreen(lit), near * max(solidity, 0.7 * line));
}
