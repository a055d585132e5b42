// One direction of a narrow-range filter (Truong and Yuksel 2018). It melts nearby spheres into a surface, and keeps
// apart those that only overlap on screen.
uniform sampler2D source;
uniform vec2 along;
uniform float deviation;
uniform float spacing;
uniform bool shapesOutline;
uniform bool isParallel;
uniform mat4 projection;
uniform float targetHeight;

const int TAPS = 7;

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  vec4 here = texelFetch(source, pixel, 0);
  gl_FragColor = here;
  if (here.x == 0.0) return;
  float pixels = 0.5 * targetHeight * projection[1][1] * deviation / (isParallel ? 1.0 : here.x);
  float stride = max(2.2 * pixels / float(TAPS), 1.0);
  ivec2 last = textureSize(source, 0) - 1;
  vec3 color = unpackColor(here.w);
  vec3 sums = here.xyz;
  vec2 weights = vec2(1.0);
  for (int tap = 1; tap <= TAPS; tap++) {
    float away = round(stride * float(tap));
    float weight = exp(-0.5 * away * away / (pixels * pixels));
    vec4 a = texelFetch(source, clamp(pixel + ivec2(along * away), ivec2(0), last), 0);
    vec4 b = texelFetch(source, clamp(pixel - ivec2(along * away), ivec2(0), last), 0);
    sums.y += weight * (a.y + b.y);
    weights.y += 2.0 * weight;
    // Taps count in pairs, so that a slope is not bent by losing one side.
    float range = 2.0 * spacing + 3.0 * deviation * away / pixels;
    if (a.x == 0.0 || b.x == 0.0 || min(a.x, b.x) < here.x - range) continue;
    vec2 depths = min(vec2(a.x, b.x), here.x + range);
    bvec2 isNear = lessThan(vec2(a.x, b.x), vec2(here.x + range));
    depths = mix(vec2(here.x + 0.7 * spacing), depths, isNear);
    a = isNear.x ? a : here;
    b = isNear.y ? b : here;
    sums.xz += weight * vec2(depths.x + depths.y, a.z + b.z);
    color += weight * (unpackColor(a.w) + unpackColor(b.w));
    weights.x += 2.0 * weight;
  }
  float coverage = shapesOutline ? sums.y / weights.y : here.y;
  gl_FragColor = vec4(sums.x / weights.x, coverage, sums.z / weights.x, packColor(color / weights.x));
}
