// Draws a point sprite as a sphere, with the sphere's own depth.
uniform mat4 projectionMatrix;
varying float size;
varying vec3 centre;
varying vec3 albedo;
varying float clarity;

void main() {
  vec2 disc = (2.0 * gl_PointCoord - 1.0) * vec2(1.0, -1.0);
  float rim = dot(disc, disc);
  if (rim > 1.0) discard;
  vec3 normal = vec3(disc, sqrt(1.0 - rim));
#ifdef LIQUID
  // Flattened, since the enlarged spheres would otherwise bulge through whatever holds them.
  vec3 surface = centre + size * normal * vec3(1.0, 1.0, 0.55);
#else
  vec3 surface = centre + size * normal;
#endif
  vec4 clip = projectionMatrix * vec4(surface, 1.0);
  gl_FragDepth = 0.5 * clip.z / clip.w + 0.5;
#if defined(GRAINS)
  mat3 toWorld = transpose(mat3(viewMatrix));
  gl_FragColor = vec4(toScreen(shade(toLinear(albedo), cameraPosition + toWorld * surface, toWorld * normal, toWorld[2], 0.0)), 1.0);
#elif defined(LIQUID)
  gl_FragColor = vec4(-surface.z, 1.0, clarity, packColor(albedo));
#else
  gl_FragColor = vec4(1.0);
#endif
}
