// At half the source's size, one filtered tap averages four pixels.
uniform sampler2D source;
varying vec2 at;

void main() {
  gl_FragColor = vec4(texture(source, at).rgb, 1.0);
}
