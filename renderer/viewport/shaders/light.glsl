// One sun with a shadow map. Wide taps into the same map stand in for the sky being hidden by nearby material.
uniform sampler2D shadowMap;
uniform mat4 worldToShadow;
uniform vec3 sunDirection;
// Metres across the shadow map, and the size of a grain.
uniform float shadowSpan;
uniform float grain;

float openness(vec3 place, float reach, float slack, float turn) {
  float open = 0.0;
  for (int tap = 0; tap < 4; tap++) {
    float angle = turn + 1.5708 * float(tap);
    vec2 at = place.xy + reach / shadowSpan * (0.55 + 0.15 * float(tap)) * vec2(cos(angle), sin(angle));
    float nearest = textureLod(shadowMap, at, 0.0).r;
    bool isBeyond = nearest == 1.0 || any(lessThan(at, vec2(0.0))) || any(greaterThan(at, vec2(1.0)));
    open += isBeyond ? 1.0 : 1.0 - smoothstep(0.0, slack, (place.z - nearest) * shadowSpan - slack);
  }
  return 0.25 * open;
}

vec3 shade(vec3 albedo, vec3 position, vec3 normal) {
  vec3 place = (worldToShadow * vec4(position + 0.3 * grain * normal, 1.0)).xyz * 0.5 + 0.5;
  float texel = shadowSpan / 1024.0;
  float sun = openness(place, max(0.6 * grain, 1.5 * texel), 0.8 * grain + 2.0 * texel, 0.4);
  float sky = openness(place, 2.5 * grain + 8.0 * texel, 4.0 * grain + 12.0 * texel, 1.2);
  vec3 ambient = mix(vec3(0.11, 0.10, 0.10), vec3(0.30, 0.33, 0.40), 0.5 + 0.5 * normal.y) * (0.6 + 0.4 * sky);
  float facing = max((dot(normal, sunDirection) + 0.25) / 1.25, 0.0);
  return albedo * (ambient + vec3(0.92, 0.86, 0.76) * facing * sun);
}

vec3 toLinear(vec3 color) {
  return pow(color, vec3(2.2));
}

vec3 toScreen(vec3 color) {
  return pow(color, vec3(1.0 / 2.2));
}
