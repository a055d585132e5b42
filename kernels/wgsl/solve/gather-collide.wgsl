// Two stages in one dispatch, for when nothing comes between them.
//#include gather collide each-particle

fn visit(p: u32) {
  setMotion(p, collided(p, placeOf(p), gatheredMotion(p)));
}
