// No stage can both read and write a texture. So a point changes its own motion in a buffer, and its neighbours see
// the copy that was last set here.
//#include texels

@group(0) @binding(3) var<storage, read_write> motions: array<Motion>;
@group(0) @binding(43) var seenMotionsOut: texture_storage_2d<rgba32float, write>;

fn setMotion(p: u32, motion: Motion) {
  motions[p] = motion;
  textureStore(seenMotionsOut, texelOf(p), vec4f(motion.velocity, motion.inverseMass));
}
