// A texel of the liquid layer holds the depth (zero for none), the coverage, the clarity and a packed colour.
float packColor(vec3 color) {
  uvec3 bytes = uvec3(clamp(color, 0.0, 1.0) * 255.0 + 0.5);
  return float(bytes.r | (bytes.g << 8) | (bytes.b << 16));
}

vec3 unpackColor(float bits) {
  return vec3((uvec3(uint(bits)) >> uvec3(0, 8, 16)) & 255u) / 255.0;
}
