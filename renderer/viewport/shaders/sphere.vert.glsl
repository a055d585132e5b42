attribute vec3 tint;
uniform float radius;
uniform float targetHeight;
varying vec3 centre;
varying vec3 albedo;

void main() {
  centre = (modelViewMatrix * vec4(position, 1.0)).xyz;
  albedo = tint;
  gl_Position = projectionMatrix * vec4(centre, 1.0);
  gl_PointSize = max(targetHeight * radius * projectionMatrix[1][1] / gl_Position.w, 1.5);
}
