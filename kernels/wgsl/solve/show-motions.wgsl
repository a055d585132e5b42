// A coloured sweep changes velocities in place, in the buffer. This shows them to the stages that read the texture.
//#include set-motion each-particle

fn visit(p: u32) {
  setMotion(p, motions[p]);
}
