// Cloth and props, lit on both sides. What is see-through grows denser towards its outline, as glass does.
uniform vec3 tint;
uniform float opacity;
varying vec3 place;
varying vec3 smoothNormal;

void main() {
  vec3 view = normalize(cameraPosition - place);
  vec3 face = normalize(cross(dFdx(place), dFdy(place)));
  // Smooth shading, except across creases.
  float agreement = dot(face, smoothNormal);
  vec3 normal = abs(agreement) > 0.9 ? normalize(smoothNormal) * sign(agreement) : face;
  float outline = pow(1.0 - abs(dot(normal, view)), 3.0);
  gl_FragColor = vec4(toScreen(shade(toLinear(tint), place, normal)), min(opacity * (1.0 + 2.0 * outline), 1.0));
}
