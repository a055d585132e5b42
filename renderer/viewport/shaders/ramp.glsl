// The colour of a value on the legend's ramp.
uniform vec3 ramp[5];
uniform vec2 rampRange;

vec3 rampAt(float value) {
  float place = 3.999 * clamp((value - rampRange.x) / (rampRange.y - rampRange.x), 0.0, 1.0);
  return mix(ramp[int(place)], ramp[int(place) + 1], fract(place));
}
