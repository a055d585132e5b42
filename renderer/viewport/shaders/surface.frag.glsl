// Cloth, surfaces and colliders, lit on both sides. What is see-through grows denser towards its outline, as glass does.
uniform vec4 clipPlane;
uniform float opacity;
uniform float gloss;
uniform float glow;
uniform float fade;
uniform float crease;
varying vec3 place;
varying vec3 smoothNormal;
varying vec3 albedo;

const vec3 SELECTION = vec3(0.85, 0.5, 0.14);

void main() {
  vec3 face = normalize(cross(dFdx(place), dFdy(place)));
  if (dot(clipPlane, vec4(place, 1.0)) > 0.0) discard;
#ifdef SHADOW
  gl_FragColor = vec4(1.0);
#else
  vec3 view = normalize(cameraPosition - place);
  // Smooth shading, except across the creases of colliders and guides.
  float agreement = dot(face, normalize(smoothNormal));
  vec3 normal = abs(agreement) > crease ? normalize(smoothNormal) * sign(agreement) : face;
  float outline = pow(1.0 - abs(dot(normal, view)), 3.0);
  vec3 lit = shade(toLinear(mix(albedo, vec3(0.4, 0.42, 0.45), fade)), place, normal, view, gloss);
  float cover = opacity * (1.0 + 2.5 * outline) + glow * (0.04 + 0.5 * outline);
  gl_FragColor = vec4(toScreen(mix(lit, SELECTION, glow * (0.16 + 0.7 * outline))), min(cover, 1.0));
#endif
}
