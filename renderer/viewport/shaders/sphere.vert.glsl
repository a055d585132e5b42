attribute vec3 tint;
attribute float materialIndex;
attribute float quantity;
uniform float radius;
uniform float targetHeight;
uniform float fade;
uniform vec4 clipPlane;
uniform sampler2D appearances;
uniform bool usesRamp;
uniform bool hasWalls;
uniform sampler2D wallDepth;
varying float size;
varying vec3 centre;
varying vec3 albedo;
varying float clarity;

bool isBehindWall(vec4 clip) {
  vec3 seen = 0.5 * clip.xyz / clip.w + 0.5;
  return hasWalls && seen.z > textureLod(wallDepth, seen.xy, 0.0).r;
}

void main() {
  float appearance = 255.0 * texelFetch(appearances, ivec2(materialIndex, 0), 0).r;
  bool isHidden = dot(clipPlane, vec4(position, 1.0)) > 0.0;
  centre = (modelViewMatrix * vec4(position, 1.0)).xyz;
  albedo = mix(usesRamp ? rampAt(quantity) : tint, vec3(0.4, 0.42, 0.45), fade);
  clarity = step(1.5, appearance);
  size = radius;
  gl_Position = projectionMatrix * vec4(centre, 1.0);
  // The spheres are enlarged, so one that is behind cloth or a thin collider would show through it as a leak.
#ifdef GRAINS
  isHidden = isHidden || appearance > 0.5;
  if (isBehindWall(gl_Position)) size *= 0.5;
#endif
#ifdef LIQUID
  isHidden = isHidden || appearance < 0.5 || isBehindWall(gl_Position);
#endif
  gl_PointSize = max(targetHeight * size * projectionMatrix[1][1] / gl_Position.w, 1.5);
  if (isHidden) gl_Position = vec4(2.0, 2.0, 2.0, 1.0);
}
