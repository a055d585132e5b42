attribute vec3 tint;
attribute float quantity;
uniform vec3 baseColor;
varying vec3 place;
varying vec3 smoothNormal;
varying vec3 albedo;

void main() {
  place = (modelMatrix * vec4(position, 1.0)).xyz;
  smoothNormal = transpose(mat3(viewMatrix)) * normalMatrix * normal;
#if defined(RAMP)
  albedo = rampAt(quantity);
#elif defined(VERTEX_TINT)
  albedo = tint;
#else
  albedo = baseColor;
#endif
  gl_Position = projectionMatrix * viewMatrix * vec4(place, 1.0);
}
