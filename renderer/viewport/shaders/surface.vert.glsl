varying vec3 place;
varying vec3 smoothNormal;

void main() {
  place = (modelMatrix * vec4(position, 1.0)).xyz;
  smoothNormal = normal;
  gl_Position = projectionMatrix * viewMatrix * vec4(place, 1.0);
}
