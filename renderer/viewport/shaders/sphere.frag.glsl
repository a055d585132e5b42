// Draws a point sprite as a sphere, with the sphere's own depth.
uniform mat4 projectionMatrix;
uniform float radius;
uniform float fade;
varying vec3 centre;
varying vec3 albedo;

void main() {
  vec2 disc = (2.0 * gl_PointCoord - 1.0) * vec2(1.0, -1.0);
  float rim = dot(disc, disc);
  if (rim > 1.0) discard;
  vec3 normal = vec3(disc, sqrt(1.0 - rim));
  vec3 surface = centre + radius * normal;
  vec4 clip = projectionMatrix * vec4(surface, 1.0);
  gl_FragDepth = 0.5 * clip.z / clip.w + 0.5;
#ifdef DEPTH_ONLY
  gl_FragColor = vec4(1.0);
#else
  mat3 toWorld = transpose(mat3(viewMatrix));
  vec3 color = mix(toLinear(albedo), vec3(0.12, 0.13, 0.15), fade);
  gl_FragColor = vec4(toScreen(shade(color, cameraPosition + toWorld * surface, toWorld * normal)), 1.0);
#endif
}
