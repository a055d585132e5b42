// Shades the liquid layer over the solids, darkens creases, and hands on the depth of whichever is nearer.
uniform sampler2D solidColor;
uniform sampler2D solidDepth;
uniform sampler2D liquidLayer;
uniform bool hasLiquid;
uniform bool isParallel;
uniform mat4 projection;
uniform mat4 cameraToWorld;
uniform float occlusionReach;
// The corners of the box beyond which nothing is near enough to anything else to be darkened.
uniform vec3 crowdedLow;
uniform vec3 crowdedHigh;
uniform float targetHeight;
varying vec2 at;

const float FAR = 1e20;
// Cutting the spheres' blurred coverage here smooths their outline, and takes back what they were enlarged by.
const float LEAST_COVERAGE = 0.64;
const int OCCLUSION_TAPS = 10;

float solidDistance(vec2 uv) {
  float z = 2.0 * textureLod(solidDepth, uv, 0.0).r - 1.0;
  if (z == 1.0) return FAR;
  return isParallel ? (projection[3][2] - z) / projection[2][2] : projection[3][2] / (z + projection[2][2]);
}

float liquidDistance(vec2 uv) {
  if (!hasLiquid) return FAR;
  vec4 texel = textureLod(liquidLayer, uv, 0.0);
  return texel.x > 0.0 && texel.y > LEAST_COVERAGE ? texel.x : FAR;
}

vec3 pointAt(vec2 uv) {
  float depth = min(solidDistance(uv), liquidDistance(uv));
  return vec3((2.0 * uv - 1.0) / vec2(projection[0][0], projection[1][1]) * (isParallel ? 1.0 : depth), -depth);
}

// Towards whichever neighbour is more likely to lie on the same surface.
vec3 tangentAt(vec3 point, vec2 step) {
  vec3 ahead = pointAt(at + step) - point;
  vec3 behind = point - pointAt(at - step);
  return abs(ahead.z) < abs(behind.z) ? ahead : behind;
}

// Alchemy occlusion (McGuire et al. 2011), on a spiral that turns from pixel to pixel.
float exposure(vec3 point, vec3 normal, vec2 pixel) {
  float reach = 0.5 * targetHeight * projection[1][1] * occlusionReach / (isParallel ? 1.0 : -point.z);
  float startAngle = pixelAngle();
  float hidden = 0.0;
  for (int tap = 0; tap < OCCLUSION_TAPS; tap++) {
    float angle = startAngle + 2.4 * float(tap);
    vec2 offset = round(reach * (float(tap) + 0.7) / float(OCCLUSION_TAPS) * vec2(cos(angle), sin(angle)));
    vec3 toward = (pointAt(at + offset * pixel) - point) / occlusionReach;
    float away = length(toward);
    if (away > 0.0 && away < 2.0) hidden += max(dot(toward, normal) / away - 0.15, 0.0) * (1.0 - smoothstep(0.8, 2.0, away));
  }
  return max(1.0 - 1.5 * hidden / float(OCCLUSION_TAPS), 0.25);
}

vec3 liquidColor(vec3 point, vec3 normal, float thickness) {
  vec4 texel = textureLod(liquidLayer, at, 0.0);
  vec3 albedo = toLinear(unpackColor(texel.w));
  vec3 place = (cameraToWorld * vec4(point, 1.0)).xyz;
  vec3 outward = mat3(cameraToWorld) * normal;
  vec3 view = mat3(cameraToWorld) * (isParallel ? vec3(0.0, 0.0, 1.0) : normalize(-point));
  // Light that has come through the material keeps its shadows from going black.
  vec3 body = shade(albedo, place + 0.6 * grain * outward, outward, view, 0.0) * 0.8 + 0.12 * albedo;
  vec2 bent = at - 0.015 * normal.xy;
  vec3 behind = toLinear(textureLod(solidColor, solidDistance(bent) > -point.z ? bent : at, 0.0).rgb);
  vec3 clear = texel.z * (0.25 + 0.5 * exp(-thickness / (3.0 * occlusionReach))) * mix(vec3(1.0), albedo, 0.6);
  return mix(body * (1.0 - 0.35 * texel.z), 1.5 * behind, clear) + shade(vec3(0.0), place + 0.6 * grain * outward, outward, view, 1.0);
}

void main() {
  vec2 pixel = 1.0 / vec2(textureSize(solidColor, 0));
  vec3 point = pointAt(at);
  gl_FragColor = vec4(textureLod(solidColor, at, 0.0).rgb, 1.0);
  gl_FragDepth = textureLod(solidDepth, at, 0.0).r;
  float thickness = solidDistance(at) - liquidDistance(at);
  vec3 place = (cameraToWorld * vec4(point, 1.0)).xyz;
  if (point.z == -FAR || (thickness <= 0.0 && place != clamp(place, crowdedLow, crowdedHigh))) return;

  vec3 across = cross(tangentAt(point, vec2(pixel.x, 0.0)), tangentAt(point, vec2(0.0, pixel.y)));
  vec3 normal = across.z > 0.0 && across.z < 1e10 ? normalize(across) : vec3(0.0, 0.0, 1.0);
  vec3 color = toLinear(gl_FragColor.rgb);
  if (thickness > 0.0) {
    color = liquidColor(point, normal, thickness);
    vec4 clip = projection * vec4(point, 1.0);
    gl_FragDepth = 0.5 * clip.z / clip.w + 0.5;
  }
  gl_FragColor.rgb = toScreen(color * exposure(point, normal, pixel));
}
