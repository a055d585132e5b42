// One sun with a shadow map. Wide taps into the same map stand in for the sky being hidden by nearby material.
uniform sampler2D shadowMap;
uniform mat4 worldToShadow;
uniform vec3 sunDirection;
// Metres across the shadow map, and the size of a grain.
uniform float shadowSpan;
uniform float grain;

// An angle that differs from pixel to pixel, which trades the bands of few taps for fine noise (Jimenez 2014).
float pixelAngle() {
  return 6.283 * fract(52.98 * fract(dot(gl_FragCoord.xy, vec2(0.06711, 0.00584))));
}

float openness(vec3 place, float reach, float slack, float startAngle) {
  // Most of the ground is outside the shadow map.
  if (any(greaterThan(abs(place.xy - 0.5), vec2(0.5 + reach / shadowSpan)))) return 1.0;
  float open = 0.0;
  for (int tap = 0; tap < 4; tap++) {
    float angle = startAngle + 2.4 * float(tap);
    vec2 at = place.xy + reach / shadowSpan * (0.3 + 0.233 * float(tap)) * vec2(cos(angle), sin(angle));
    float nearest = textureLod(shadowMap, at, 0.0).r;
    bool isBeyond = nearest == 1.0 || any(lessThan(at, vec2(0.0))) || any(greaterThan(at, vec2(1.0)));
    open += isBeyond ? 1.0 : 1.0 - smoothstep(0.0, slack, (place.z - nearest) * shadowSpan - slack);
  }
  return 0.25 * open;
}

// A studio for glossy things to mirror: a dim floor, a pale sky and one soft box.
vec3 surroundings(vec3 direction) {
  float softBox = smoothstep(0.8, 0.93, dot(direction, normalize(vec3(0.7, 0.6, -0.35))));
  return mix(vec3(0.03), vec3(0.45, 0.52, 0.62), smoothstep(-0.1, 0.6, direction.y)) + 2.5 * softBox;
}

vec3 shade(vec3 albedo, vec3 position, vec3 normal, vec3 view, float gloss) {
  vec3 place = (worldToShadow * vec4(position + 0.3 * grain * normal, 1.0)).xyz * 0.5 + 0.5;
  float texel = shadowSpan / 1024.0;
  float sun = openness(place, max(0.45 * grain, 1.5 * texel), 0.8 * grain + 2.0 * texel, pixelAngle());
  float sky = openness(place, 1.5 * grain + 5.0 * texel, 3.0 * grain + 8.0 * texel, pixelAngle() + 1.2);
  vec3 ambient = mix(vec3(0.17, 0.155, 0.15), vec3(0.34, 0.37, 0.44), 0.5 + 0.5 * normal.y) * (0.75 + 0.25 * sky);
  vec3 sunlight = vec3(0.95, 0.88, 0.78) * (0.7 * sun + 0.3 * sky * sqrt(sun + 0.1));
  float facing = max((dot(normal, sunDirection) + 0.25) / 1.25, 0.0);
  float fresnel = 0.04 + 0.5 * pow(1.0 - clamp(dot(normal, view), 0.0, 1.0), 4.0);
  float glint = 0.8 * pow(max(dot(normal, normalize(view + sunDirection)), 0.0), 90.0);
  return albedo * (ambient + sunlight * facing) + gloss * (fresnel * surroundings(reflect(-view, normal)) + glint * sunlight);
}

vec3 toLinear(vec3 color) {
  return pow(color, vec3(2.2));
}

vec3 toScreen(vec3 color) {
  return pow(max(color, 0.0), vec3(1.0 / 2.2));
}
