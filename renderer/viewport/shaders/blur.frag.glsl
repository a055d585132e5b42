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
// Stands in for the depth of empty pixels, whose coverage the second direction needs too.
uniform float usualDepth;

const int TAPS = 5;

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  vec4 here = texelFetch(source, pixel, 0);
  gl_FragColor = here;
  bool isEmpty = here.x == 0.0;
  float pixels = 0.5 * targetHeight * projection[1][1] * deviation / (isParallel ? 1.0 : isEmpty ? usualDepth : here.x);
  if (pixels < 0.4 || (isEmpty && !(shapesOutline && along.x > 0.0))) return;
  float stride = max(2.0 * pixels / float(TAPS), 1.0);
  ivec2 last = textureSize(source, 0) - 1;
  vec3 ownColor = unpackColor(here.w);
  vec3 color = ownColor;
  vec3 sums = here.xyz;
  vec2 weights = vec2(1.0);
  for (int tap = 1; tap <= TAPS; tap++) {
    float away = round(stride * float(tap));
    float weight = exp(-0.5 * away * away / (pixels * pixels));
    vec4 a = texelFetch(source, clamp(pixel + ivec2(along * away), ivec2(0), last), 0);
    vec4 b = texelFetch(source, clamp(pixel - ivec2(along * away), ivec2(0), last), 0);
    sums.y += weight * (a.y + b.y);
    weights.y += 2.0 * weight;
    if (isEmpty) continue;
    // What lies far behind, or nothing at all, curls the edge away. What lies far in front is left out, together with
    // the opposite tap, so that a slope is not bent by losing one side.
    float reach = deviation * away / pixels;
    float range = 3.0 * spacing + 3.0 * reach;
    vec3 curled = vec3(here.x + 1.2 * reach, here.yz);
    float curlA = a.x == 0.0 ? 1.0 : smoothstep(0.6 * range, 1.5 * range, a.x - here.x);
    float curlB = b.x == 0.0 ? 1.0 : smoothstep(0.6 * range, 1.5 * range, b.x - here.x);
    a.xyz = mix(a.xyz, curled, curlA);
    b.xyz = mix(b.xyz, curled, curlB);
    weight *= smoothstep(-1.3 * range, -0.5 * range, min(a.x, b.x) - here.x);
    sums.xz += weight * (a.xz + b.xz);
    color += weight * (mix(unpackColor(a.w), ownColor, curlA) + mix(unpackColor(b.w), ownColor, curlB));
    weights.x += 2.0 * weight;
  }
  float coverage = shapesOutline ? sums.y / weights.y : here.y;
  gl_FragColor = vec4(sums.x / weights.x, coverage, sums.z / weights.x, packColor(color / weights.x));
}
